package weir.asm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static weir.asm.Programs.START;
import static weir.asm.Programs.doubleWordAt;
import static weir.asm.Programs.link;
import static weir.asm.Programs.refusal;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.image.Image;
import weir.isa.Field;
import weir.isa.Instruction;
import weir.isa.InstructionSet;
import weir.testing.Command;

class LimitsTest {
    /** Runs in a JVM of its own, with little memory and stack, and prints the first line of each refusal. */
    static final class Cramped {
        public static void main(String[] sources) {
            for (String source : sources) {
                System.out.println(refusal(START + source).lines().findFirst().orElseThrow());
            }
        }
    }

    @Test
    void refusalsNeedLittleMemory() {
        String lines = "limit of 5,000,000 lines";
        String bytes = "limit of 256 MiB";
        String[][] cases = {
            {".rept 1 << 40; nop; .endr", lines},
            {".rept 0x7fffffffffffffff; .endr", lines},
            {".rept 3000; .rept 3000; call _start; .endr; .endr", lines},
            {"n = 3000; .rept n; .rept n; .ident; .endr; .endr", lines},
            {".zero 1 << 40", bytes},
            {".fill 0x7fffffffffffffff, 8", bytes},
            {".space n; n = 1 << 30", bytes},
            {".org 1 << 30", bytes},
            {".rept 1000; .zero 1 << 20; .endr", bytes},
            {"beqz a0, _start; .rept 9; .byte 1; .align 28; .endr", bytes},
            {".align 63", "the limit is 28"},
            {".bss; .zero 1 << 62", "limit of 128 GiB"},
            {".comm a, 1 << 37; .comm b, 1 << 37", "limit of 128 GiB"},
            {".macro m a; m \\a\\a; .endm; m x", "limit of 256 KiB"},
            {".macro m; m; .endm; m", "limit of 200"},
            {".word " + "(".repeat(5000), "limit of 200"},
            {".word " + "1+1*-(".repeat(200) + "x" + ")".repeat(200), "limit of 200"},
            {".eqv a, a; .word a + a", "limit of 200"},
            {numbered(2000, i -> "a" + i + " = a" + (i + 1) + " + 1"), "limit of 200"},
            {".rept 20000; beqz a0, x; .endr; x = " + "1/" + " ".repeat(20_000) + "0", "128 MiB of text"},
            {".eqv x, 1+" + " ".repeat(20_000) + "1; .rept 20000; .byte x & 1; .endr", "128 MiB of text"},
            {".rept 2000000; call _start; .endr", "memory that Java has"},
        };
        String output = Command.of(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-Xmx48m -Xss512k -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp".split(" "),
                        System.getProperty("java.class.path"),
                        Cramped.class.getName(),
                        IntStream.range(0, cases.length)
                                .mapToObj(i -> cases[i][0])
                                .toList())
                .succeed()
                .out();
        assertThat(output.lines()).hasSize(cases.length);
        for (int i = 0; i < cases.length; i++) {
            assertThat(output.lines().toList().get(i)).contains(cases[i][1]);
        }
    }

    @ParameterizedTest
    @CsvSource({"200, true", "201, false"})
    void nestingStopsExactlyAtTheLimit(int depth, boolean accepted) {
        String parentheses = "x: .dword " + "(1+".repeat(depth) + "0" + ")".repeat(depth);
        String macros = "n = 0; .macro m; n = n + 1; .if n < " + depth + "; m; .endif; .endm; m; x: .dword n";
        for (String source : new String[] {parentheses, macros}) {
            if (accepted) {
                assertThat(doubleWordAt(link(START + source), "x")).isEqualTo(depth);
            } else {
                assertThat(refusal(START + source)).contains("limit of 200");
            }
        }
    }

    @Test
    void longIsNotDeep() {
        String chain = "a0 = late\n" + numbered(5000, i -> "a" + (i + 1) + " = a" + i + " + 1");
        String doubling = "b0 = late\n" + numbered(60, i -> "b" + (i + 1) + " = b" + i + " + b" + i);
        Image image = link(START + chain + doubling + "x: .dword a5000; y: .dword b60; z: .dword "
                + "late+".repeat(20_000) + "-".repeat(20_000) + "1\nlate = 1");
        assertThat(doubleWordAt(image, "x")).isEqualTo(5001);
        assertThat(doubleWordAt(image, "y")).isEqualTo(1L << 60);
        assertThat(doubleWordAt(image, "z")).isEqualTo(20_001);
    }

    @Test
    void aHugeBssHasNoBytes() {
        Image image = link(START + "nop; .bss; .zero 1 << 36");
        assertThat(image.segments().get(1).size()).isEqualTo(1L << 36);
        assertThat(image.segments().get(1).bytes()).isEmpty();
    }

    /** Each branch just reaches until the next one grows, so an exact layout would need a round for each. */
    @Test
    void aCascadeOfGrowingBranchesStillReachesEveryTarget() {
        int count = 500;
        Image image = link(START
                + numbered(count, i -> "from" + i + ": beqz a0, to" + (i + 1) + "; to" + i + ": .zero 4084")
                + ".zero 8; to" + count + ":");
        for (int i = 0; i < count; i++) {
            long jump = Programs.address(image, "from" + i) + Instruction.BYTES;
            Instruction instruction = InstructionSet.RV64.decode((int) Programs.read(image, jump, 4));
            assertThat(instruction.opcode().name()).isEqualTo("jal");
            assertThat(jump + instruction.get(Field.IMM)).isEqualTo(Programs.address(image, "to" + (i + 1)));
        }
    }

    private static String numbered(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(joining("\n", "", "\n"));
    }
}
