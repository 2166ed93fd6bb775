package weir.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.CWD;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.RW;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weir.kernel.process.GuestProcess;
import weir.machine.Machine;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Puppet;

class ScratchCopyTest {
    /** Adds one to a counter in memory and prints a byte, round after round. */
    private static final Program COUNTING = Guest.assembly("""
            .globl _start
            _start: la a1, counter
                    li a2, 1
                    li a7, 64
            round:  ld t0, 0(a1)
            change: addi t0, t0, 1
                    sd t0, 0(a1)
                    li a0, 1
                    ecall
                    j round
            .data
            counter: .dword 0
            """);

    private static final int ROUND = 6;
    private static final long COUNTER = COUNTING.symbol("counter").orElseThrow();

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final Kernel original =
            Machine.builder(COUNTING).output(output).build().kernel();

    @BeforeEach
    void runTenRounds() {
        original.run(4 + 10 * ROUND);
    }

    @Test
    void neitherSeesTheOthersStores() {
        Kernel early = original.scratchCopy();
        Kernel untouched = original.scratchCopy();
        original.run(5 * ROUND);
        early.run(ROUND);
        Kernel ofCopy = early.scratchCopy();
        early.run(ROUND);
        assertThat(Stream.of(original, early, untouched, ofCopy).map(ScratchCopyTest::counter))
                .containsExactly(15L, 12L, 10L, 11L);
    }

    @Test
    void aCopyCountsAsTheOriginalWouldButPrintsNothing() {
        Kernel copy = original.scratchCopy();
        long cycles = original.process().meter().cycles();
        copy.run(100);
        assertThat(original.process().meter().cycles()).isEqualTo(cycles);
        assertThat(output.size()).isEqualTo(10);
        original.run(100);
        assertThat(copy.process().meter())
                .usingRecursiveComparison()
                .isEqualTo(original.process().meter());
    }

    @Test
    void codeChangedInOneRunsUnchangedInTheOther() {
        Kernel copy = original.scratchCopy();
        byte[] addSixteen = {(byte) 0x93, (byte) 0x82, 0x02, 0x01};
        original.process().inspector().write(COUNTING.symbol("change").orElseThrow(), addSixteen);
        original.run(ROUND);
        copy.run(ROUND);
        assertThat(List.of(counter(original), counter(copy))).containsExactly(26L, 11L);
    }

    @Test
    void mappingsAndDescriptorsAreSeparate(@TempDir Path folder) {
        try (Puppet guest = new Puppet(Puppet.machine().allowWriting(folder))) {
            long file = guest.call("openat", CWD, "file", 0102, 0600);
            guest.store(guest.map(AREA, 1, RW), 8, 7);
            GuestProcess copy = guest.kernel().scratchCopy().process();
            copy.descriptors().close((int) file);
            copy.programBreak().moveTo(copy.programBreak().start() + 1);
            guest.call("munmap", AREA, PAGE);
            assertThat(guest.call("write", file, "x", 1)).isEqualTo(1);
            assertThat(guest.call("brk", 0)).isEqualTo(copy.programBreak().start());
            assertThat(copy.inspector().readNumber(AREA, 8)).hasValue(7);
        }
    }

    private static long counter(Kernel kernel) {
        return kernel.process().inspector().readNumber(COUNTER, 8).orElseThrow();
    }
}
