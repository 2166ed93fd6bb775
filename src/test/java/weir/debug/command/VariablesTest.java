package weir.debug.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Tool;
import weir.text.Split;

class VariablesTest {
    private static final Path TYPES = Guest.fixture("debug/types.c").toAbsolutePath();
    private static final Map<String, Program> BUILT = new HashMap<>();

    private static final String IN_LOOP = "break 63 if i == 5";
    private static final String DEEPEST = "break 30";

    private static final String QUESTIONS = """
            p i; p square; p calls; p last; p *list; p list; p list->next; p *list->next; p first.next->value; p bits
            p shape; p/x shape; p shape.corners[1].y; p shape.bytes; p &shape.corners[1]; p grid; p grid[1]; p &grid
            p zeros; p line; p big; p *row; p row; p operation; p *operation; p twice; p sized[2]; p sizeof sized; p BLUE; p mode
            p (enum colour)5; p (enum colour)9; p (enum mode)11; p (link)list; p *(struct node *)list; p text; p &text
            p text[1]; p sizeof(node_t); p sizeof shape; p sizeof none->next->next->value; p *first.next@1; p small + 1
            p minus; p yes; p half; p tenth; p &grid[1][2] - &grid[0][0]; p *(grid[0] + 4); p s1; p none
            p bits.middle = -64; p bits.low += 4; p bits; p yes = 6; p last = first; p list->next->next->value
            whatis list; whatis link; whatis text; whatis operation; whatis row; whatis small; whatis shape.corners
            whatis &grid; whatis big; whatis none->next->next; whatis bits.wide; ptype link; ptype shape; ptype struct bits
            ptype enum colour; ptype main; ptype variadic; ptype point; info args
            """;

    @TempDir
    Path folder;

    private Debugging types(Tool compiler, String flags) {
        return new Debugging(Guest.machine(
                BUILT.computeIfAbsent(compiler + flags, key -> Program.of(compiled(compiler, flags, TYPES)))));
    }

    private Debugging types() {
        return types(Tool.GCC, "-gdwarf-5");
    }

    private Path compiled(Tool compiler, String flags, Path source) {
        Path assembly = folder.resolve(source.getFileName() + ".s");
        List<String> words =
                new ArrayList<>(Split.on(" ", flags + " -S -march=rv64ima -mabi=lp64 -fno-pie -fno-stack-protector"));
        words.addAll(compiler == Tool.CLANG ? List.of("--target=riscv64-linux-gnu") : List.of());
        words.addAll(List.of(source.toString(), "-o", assembly.toString()));
        compiler.command(words.toArray()).succeed();
        return assembly;
    }

    private static String withoutAddresses(String text) {
        return text.replaceAll("0x\\p{XDigit}{5,}", "ADDRESS");
    }

    @Test
    void answersAreGdbsForANativeBuild() throws IOException {
        List<String> questions = Split.on(";", QUESTIONS.replace('\n', ';'));
        Files.writeString(folder.resolve("ask"), IN_LOOP + "\nrun\necho answers\n" + String.join("\n", questions));
        Tool.HOST_GCC
                .command("-g", "-funsigned-char", TYPES, "-o", "types")
                .in(folder)
                .succeed();
        String gdb = Tool.GDB
                .command("-nx", "-batch", "-x", "ask", "types")
                .in(folder)
                .succeed()
                .out();

        for (Debugging types : List.of(types(), types(Tool.GCC, "-gdwarf-4"), types(Tool.CLANG, "-gdwarf-5"))) {
            types.type(IN_LOOP, "run");
            StringBuilder ours = new StringBuilder("answers");
            questions.forEach(question -> ours.append(types.type(question)));
            assertThat(withoutAddresses(ours.toString()))
                    .isEqualTo(withoutAddresses(gdb.substring(gdb.indexOf("answers"))));
        }
    }

    @ParameterizedTest
    @CsvSource({"GCC, -gdwarf-5", "GCC, -gdwarf-4", "CLANG, -gdwarf-5", "CLANG, -gdwarf-4"})
    void eachFrameAndBlockHasItsOwnVariables(Tool compiler, String flags) {
        Debugging types = types(compiler, flags);
        assertThat(types.print("i")).isEqualTo("1000");
        types.type(IN_LOOP, DEEPEST, "run");
        assertThat(types.type("info locals")).startsWith("square = 25\ni = 5\n").contains("sum = 30\n", "calls = 3\n");
        assertThat(types.print("bits")).isEqualTo("{low = 5, middle = -9, wide = " + (1L << 39) + ", last = true}");
        types.type("continue");
        for (int n = 1; n <= 4; n++) {
            assertThat(types.type("info args")).isEqualTo("n = " + n + "\n");
            assertThat(types.type("info locals")).isEqualTo("below = " + (n - 1) + "\n");
            types.type("up");
        }
        assertThat(types.number("first + second")).as("in a variadic function").isEqualTo(104);
        types.type("up");
        assertThat(types.number("sum")).isEqualTo(9 * 10 * 19 / 6);
        assertThat(types.number("i")).as("the loop is over").isEqualTo(1000);
        assertThat(types.refuse("print square")).contains("no variable square is in scope");
        assertThat(types.type("set var sum = 0", "continue")).contains("status " + (24 + 100 + 6));
    }

    @Test
    void aVariableHidesARegisterAndAPointerGivesItsValue() {
        Debugging types = types();
        types.type(IN_LOOP, "run", "set $s1 = 99");
        assertThat(types.number("s1 * 100 + $s1")).isEqualTo(1199);
        assertThat(types.type("x/dw list")).endsWith(":  1\n");
        assertThat(types.type("x/dw list->next")).endsWith(":  2\n");
        assertThat(types.type("x/dw square"))
                .isEqualTo(types.type("x/dw &square"))
                .endsWith(":  25\n");
        assertThat(types.refuse("x none")).contains("cannot access memory at 0x0");
        assertThat(types.type("translate list")).isEqualTo(types.type("translate &first"));
        assertThat(types.type("blame list")).contains("types.c:44");
        assertThat(types.session.complete("print ").words()).contains("square", "GREEN");
    }

    @Test
    void theHistoryKeepsAStructAsItWas() {
        Debugging types = types();
        types.type(IN_LOOP, "run", "print first", "set var first.value = 8", "whatis first.value = 9");
        assertThat(types.number("$1.value * 10 + first.value")).isEqualTo(18);
        assertThat(types.type("whatis shape.corners[1 % zeros[1]].x")).isEqualTo("type = short\n");
        assertThat(types.print("huge")).isEqualTo("{0 <repeats 16384 times>...}");
    }

    @Test
    void displaysAndWatchesFollowTheirScope() {
        Debugging types = types();
        types.type(IN_LOOP, DEEPEST, "run", "display square", "watch sum", "break 63");
        assertThat(types.type("continue"))
                .contains("Old value = 30", "New value = 55")
                .doesNotContain("square");
        assertThat(types.type("continue")).endsWith("1: square = 36\n");
        assertThat(types.type("delete 3 4", "continue")).contains("factorial").doesNotContain("square");
        assertThat(types.refuse("print shape")).contains("frame 5");
    }

    @Test
    void mistakesAreExplained() {
        Debugging types = types();
        types.type(IN_LOOP, "run");
        assertThat(types.refuse("break 63 if list->nxet")).contains("struct node has no member nxet", "next?");
        assertThat(types.refuse("print sqaure")).contains("did you mean square?");
        assertThat(types.refuse("print none->value")).contains("cannot access memory at 0x0");
        assertThat(types.refuse("print sum.x")).contains("int has no member x");
        assertThat(types.refuse("print first + 1")).contains("struct node is neither");
        assertThat(types.refuse("print (struct tree *)0")).contains("there is no struct tree");
        assertThat(types.refuse("print link")).contains("is a type");
        assertThat(types.refuse("set var first = shape")).contains("only another one");
    }

    @ParameterizedTest
    @CsvSource({"GCC, -gdwarf-5", "GCC, -gdwarf-4", "CLANG, -gdwarf-5", "CLANG, -gdwarf-4"})
    void optimisedVariablesAreRightOrGone(Tool compiler, String flags) throws IOException {
        Path source = Files.writeString(folder.resolve("fast.c"), """
                volatile int sink;
                __attribute__((noinline)) void see(int n) { sink = n; }
                __attribute__((noinline)) int work(int from) {
                    int kept = from * sink;
                    see(kept + 1);
                    return kept;
                }
                int main(void) { sink = 6; return work(sink + 1) + 1; }
                """);
        Debugging fast = new Debugging(Guest.machine(Program.of(compiled(compiler, flags + " -O2", source))));
        fast.type("break work", "break see", "run");
        assertThat(fast.print("from")).isEqualTo("7");
        assertThat(fast.type("continue", "info args")).isEqualTo("n = 43\n");
        assertThat(fast.type("up", "info args")).isEqualTo("from = <optimized out>\n");
        assertThat(fast.refuse("print from + 1")).contains("optimized out");
        assertThat(fast.type("down", "finish", "info locals")).isEqualTo("kept = 42\n");
    }

    @Test
    void eachFileHasItsOwnStaticsAndSharesItsStructs() throws IOException {
        Path one = Files.writeString(folder.resolve("one.c"), """
                struct box *make(void);
                static int own = 1;
                static int same(int a, int n) { return a + n; }
                int main(void) { struct box *box = make();
                    return same(0, own) + !box; }
                """);
        Path two = Files.writeString(folder.resolve("two.c"), """
                static long own = 2;
                static struct box { long size; } only = {77};
                static long same(long n) { return n; }
                struct box *make(void) { same(own); return &only; }
                """);
        Debugging both = new Debugging(Guest.machine(Program.of(one, compiled(Tool.CLANG, "-g", two))));
        both.type("break same if n == own", "run");
        assertThat(both.print("own")).isEqualTo("2");
        both.type("continue", "up");
        assertThat(both.print("own")).isEqualTo("1");
        assertThat(both.print("*box")).isEqualTo("{size = 77}");
    }

    @Test
    void anExecutableFromGnuLdHasVariablesToo() throws IOException {
        Files.writeString(folder.resolve("start.s"), ".globl _start\n_start: li a0, 1\ncall main\nebreak\n");
        Tool.GCC
                .command(
                        "-g",
                        "-march=rv64ima",
                        "-mabi=lp64",
                        "-static",
                        "-nostdlib",
                        "-Wl,--no-relax",
                        "start.s",
                        TYPES,
                        "-o",
                        "types")
                .in(folder)
                .succeed();
        Debugging elf = new Debugging(Guest.machine(Program.of(folder.resolve("types"))));
        elf.type("break types.c:63 if i == 5", "run");
        assertThat(elf.number("sum + list->next->value + grid[1][2]")).isEqualTo(30 + 2 + 6);
    }

    @Test
    void faultyDebugSectionsCostOnlyTheVariables() {
        Debugging program =
                Debugging.assembly(".globl main\nmain: li a0, 3\nret\n.section .debug_info\n.word .Lmissing\n");
        assertThat(program.type("break main", "run", "stepi", "print a0")).isEqualTo("$1 = 3\n");
    }
}
