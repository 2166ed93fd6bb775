package weir.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.kernel.RawCalls;
import weir.machine.Machine;
import weir.testing.Guest;

class TracerTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void eachLineNamesTheThreadThatRanIt(int harts) {
        Machine machine = Guest.machine(RawCalls.program("""
                _start: spawn thread, tid1; fork child; join tid1; wait; exit_with zero
                thread: li s1, 1; exit_thread
                child:  li s1, 2; exit_with zero
                """)).harts(harts).build();
        StringWriter log = new StringWriter();
        new Tracer(machine.kernel(), Set.of(Tracer.Kind.INSTRUCTIONS, Tracer.Kind.SYSCALLS), new PrintWriter(log))
                .run(1000);
        List<String> lines = log.toString().lines().toList();

        assertThat(lines.get(0)).startsWith("0x");
        assertThat(lines)
                .filteredOn(line -> line.contains("test.s:3:"))
                .hasSize(8)
                .allMatch(line -> line.startsWith("[thread 101] "));
        assertThat(lines)
                .filteredOn(line -> line.contains("test.s:4:"))
                .hasSize(5)
                .allMatch(line -> line.startsWith("[process 102] "));
        assertThat(lines)
                .filteredOn(line -> line.contains("s1 = 0x"))
                .hasSize(2)
                .anyMatch(line -> line.contains("101] ") && line.contains("s1 = 0x1"))
                .anyMatch(line -> line.contains("102] ") && line.contains("s1 = 0x2"));
        assertThat(lines).filteredOn(line -> !line.contains("syscall ")).hasSize((int)
                machine.counters().instructions());
    }
}
