package weir.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import weir.testing.Guest;

class MachineTest {
    private static final Program HELLO = Program.of(Path.of("programs/examples/hello.s"));

    @Test
    void aMachineCanBeSteppedAndLookedAt() {
        long greeting = HELLO.symbol("greeting").orElseThrow();
        try (Machine machine = Machine.builder(HELLO).build()) {
            assertThat(machine.step(3)).isEmpty();
            Counters before = machine.counters();

            assertThat(machine.pc()).isEqualTo(HELLO.symbol("_start").orElseThrow() + 3 * 4);
            assertThat(machine.register("a1")).isEqualTo(greeting);
            assertThat(new String(machine.read(greeting, 5), UTF_8)).isEqualTo("Hello");
            assertThat(machine.physicalAddress(greeting))
                    .as("reading it gave it no frame")
                    .isEmpty();

            assertThat(machine.step(100).orElseThrow().exited()).isTrue();
            assertThat(machine.physicalAddress(greeting + 5).orElseThrow() % 4096)
                    .isEqualTo(5);
            assertThat(before.instructions()).isEqualTo(3);
        }
    }

    @Test
    void observersHearOfCallsAndFaults() {
        List<String> heard = new ArrayList<>();
        try (Machine machine = Machine.builder(HELLO).build()) {
            machine.onSystemCall((name, result) -> heard.add(name + " " + result));
            machine.onPageFault(address -> heard.add(Long.toHexString(address)));
            machine.run();
        }
        assertThat(heard).containsExactly("10000", "11000", "write 14", "exit 0");
    }

    @Test
    void machinesShareNothing() {
        Program list = Program.of(Path.of("programs/examples/linked_list.s"));
        assertThat(IntStream.range(0, 16)
                        .parallel()
                        .mapToObj(i -> Guest.run(list))
                        .map(guest -> guest.out() + guest.machine().counters().cyclesByCause())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void mistakesAreIllegalArguments() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Program.of(Path.of("missing.s")))
                .withMessageContaining("missing.s");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Machine.builder(HELLO).build().register("t7"))
                .withMessageContaining("no register t7");
    }
}
