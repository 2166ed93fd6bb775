package weir.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.machine.Counters;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.testing.Guest;

/** Each price, as the guest sees it with rdcycle around one instruction. */
class CostsTest {
    /** s0 is a heap page that has been touched, and s1 the next, which has not. */
    private static final String SCENE = """
            .globl _start
            _start: li a7, 214
                    ecall
                    mv s0, a0
                    li t0, 4096
                    add s1, s0, t0
                    add a0, s1, t0
                    ecall
                    sd zero, 0(s0)
                    %s
                    rdcycle s2
                    %s
                    rdcycle s3
                    li a7, 93
                    ecall
            """;

    /** A price list in which no sum of a few entries can pass for another. */
    private static final String OTHER_PRICES = """
            instruction = { simple = 2, multiply = 7, divide = 41 }
            bus.extra_transfer = 101
            tlb.pte_read = 1009
            syscall = { entry = 10007, mapping = 100003, page_changed = 503, word_copied = 13 }
            fault = { minor = 1000003, page_fill = 50021 }
            clock.cycles_per_microsecond = 10
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nop                                           | add t0, t0, t0    | 1    | 2
            nop                                           | mulw t0, t0, t0   | 3    | 7
            nop                                           | remu t0, t0, t0   | 20   | 41
            nop                                           | ld t0, 0(s0)      | 1    | 2
            nop                                           | sd t0, 5(s0)      | 3    | 103
            nop                                           | ld t0, 0(sp)      | 31   | 3029
            nop                                           | sb t0, 0(s1)      | 1961 | 1056080
            li a7, 172                                    | ecall             | 301  | 10009
            li a7, 999                                    | ecall             | 301  | 10009
            li a0, 0                                      | ecall             | 2301 | 110012
            mv a0, s0                                     | ecall             | 2321 | 110515
            mv a0, s0; li a1, 8192; li a2, 1; li a7, 226  | ecall             | 2321 | 110515
            mv a0, s0; li a1, 8192; li a7, 215            | ecall             | 2321 | 110515
            mv a0, s0; li a1, 8192; li a2, 4; li a7, 233  | ecall             | 321  | 10512
            li a0, 0; li a1, 1; li a3, 0x22; li a7, 222   | ecall             | 2301 | 110012
            mv a0, s0; li a1, 1; li a2, 1; li a7, 216     | ecall             | 2301 | 110012
            li a0, 1; mv a1, s0; li a2, 17; li a7, 64     | ecall             | 304  | 10048
            li a0, 1; mv a1, s1; li a2, 8; li a7, 64      | ecall             | 2202 | 1060046
            sd t0, 8(s0); mv a0, s0; li a7, 101           | ecall             | 12591 | 10076
            """)
    void anInstructionIsChargedForAllThatItCauses(
            String setUp, String instruction, long byDefault, long otherwise, @TempDir Path folder) throws IOException {
        MachineBuilder machine = Guest.machine(Guest.assembly(SCENE.formatted(setUp, instruction)));
        assertThat(measured(machine) - 1).isEqualTo(byDefault);
        machine.costs(Files.writeString(folder.resolve("costs.toml"), OTHER_PRICES));
        assertThat(measured(machine) - 2).isEqualTo(otherwise);
    }

    /** Includes the first rdcycle. */
    private static long measured(MachineBuilder builder) {
        Machine machine = Guest.run(builder).machine();
        return machine.register("s3") - machine.register("s2");
    }

    @Test
    void everyCycleHasOneCause() {
        Counters counters = Guest.run(Guest.assembly("""
                .globl _start
                _start: lw t0, 6(sp)
                        div t0, t0, t0
                        li a7, 93
                        ecall
                """)).machine().counters();
        assertThat(counters.cyclesByCause())
                .isEqualTo(Map.of(
                        "execute",
                        23L,
                        "bus",
                        2L,
                        "tlb",
                        10L * (1 + 3 + 3),
                        "syscalls",
                        300L,
                        "faults",
                        1900L,
                        "scheduling",
                        0L));
        assertThat(counters.cycles()).isEqualTo(23 + 2 + 70 + 300 + 1900);
    }
}
