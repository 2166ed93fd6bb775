package weir.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.image.Image;
import weir.image.SourceLine;

/** Everything that needs no C compiler. */
class ToolchainTest {
    private static final String MAIN = """
                    .globl  main
            main:   li      a0, 7
                    ret
            """;

    /** Exits with the low byte of the distance between two blocks of one byte. */
    private static final String TWO_BLOCKS = """
                    .globl  main
            main:   li      a0, 1
                    call    malloc
                    mv      s0, a0
                    li      a0, 1
                    call    malloc
                    sub     a0, a0, s0
                    tail    exit
            """;

    @AutoClose
    private final Workshop workshop = new Workshop();

    @ParameterizedTest
    @ValueSource(strings = {"a.s", "a.S", "a.asm", "A.ASM"})
    void theLibcStartsAProgramThatHasOnlyMain(String name) {
        Image image = workshop.build(workshop.write(name, "# if in doubt, define it; include nothing\n" + MAIN));

        assertThat(image.lines().lineAt(image.entry()).file().name()).isEqualTo("libc/start.s");
        assertThat(image.symbols().names()).contains("main", "exit").doesNotContain("printf", "malloc");
    }

    @Test
    void aProgramWithItsOwnStartStandsAlone() {
        Image image = Toolchain.assemble(
                "alone.s", ".globl _start\n_start: ecall", BuildOptions.DEFAULT, workshop.warnings::add);

        assertThat(image.lines().rows())
                .singleElement()
                .extracting(row -> row.line().toString())
                .isEqualTo("alone.s:2");
    }

    @Test
    void reportsTheErrorsOfEveryFile() {
        workshop.options = BuildOptions.DEFAULT.withAllocator("fristfit");

        assertThat(workshop.errors(
                        workshop.write("one.s", "addd a0, a0, a0\n"),
                        workshop.folder.resolve("missing.s"),
                        workshop.write("input.txt", "words"),
                        workshop.write("list.h", ""),
                        workshop.write("two.s", "nop\nli a0\n")))
                .containsSubsequence(
                        "one.s:1:",
                        "missing.s: cannot read it: no such file",
                        "input.txt: this is not assembly",
                        "go after --",
                        "list.h: this is not assembly",
                        "Leave it out",
                        "two.s:2:",
                        "there is no allocator named 'fristfit'; did you mean firstfit?",
                        "The bundled ones are: ");
    }

    @Test
    void saysWhatToInstallOnceForAllCFiles() {
        assertThat(workshop.errors(workshop.write("a.c", ""), workshop.write("B.C", "")))
                .startsWith("C needs a RISC-V GCC or a Clang")
                .containsOnlyOnce("apt install gcc-riscv64-linux-gnu")
                .contains("macOS", "Windows", "needs no compiler");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#define N 1",
                "  # define SIZE 8",
                "#include <errno.h>",
                "# include \"x.h\"",
                "#if 0",
                "#ifdef x"
            })
    void directivesNeedThePreprocessor(String directive) {
        assertThat(workshop.errors(workshop.write("a.S", MAIN + directive))).contains(".S file", "apt install");
    }

    @Test
    void aDefineIsASymbolAndOneThatOnlyCCanReadIsHarmless() {
        workshop.options =
                BuildOptions.DEFAULT.withDefine("GREETING", "\"hello, world\"").withDefine("N", "6*7");

        assertThat(workshop.underQemu(workshop.write("a.s", MAIN.replace("7", "N")))
                        .run()
                        .status())
                .isEqualTo(42);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1x", "a b", "(x)", "x)"})
    void aDefineNeedsAName(String name) {
        workshop.options = BuildOptions.DEFAULT.withDefine(name, "1");

        assertThat(workshop.errors(workshop.write("a.s", MAIN))).startsWith("--define: '" + name + "' is not a name");
    }

    @Test
    void aBinaryFileNeverReachesTheCompiler() {
        assertThat(workshop.errors(workshop.write("a.c", "PK\3\4\0\0"))).startsWith("a.c: this is not a text file");
    }

    /** A block of one byte takes a 32-byte header and a payload, rounded up to the alignment. */
    @Test
    void aTunableReassemblesTheAllocator() {
        Path program = workshop.write("a.s", TWO_BLOCKS);
        assertThat(workshop.underQemu(program).run().status()).isEqualTo(48);

        workshop.options = BuildOptions.DEFAULT.withDefine("ALIGNMENT", "8");
        assertThat(workshop.underQemu(program).run().status()).isEqualTo(40);

        workshop.options = BuildOptions.DEFAULT.withDefine("ALIGNMENT", "12");
        assertThat(workshop.errors(program)).contains("ALIGNMENT must be a power of two");
    }

    @Test
    void aMisspeltTunableIsPointedOut() {
        workshop.options = BuildOptions.DEFAULT.withDefine("INPLACE", "1");
        workshop.build(workshop.write("a.s", TWO_BLOCKS));

        assertThat(workshop.warnings)
                .containsExactly("warning: firstfit has no tunable INPLACE; did you mean IN_PLACE?");
    }

    @Test
    void theUsersAllocatorReplacesTheBundledOne() {
        Path allocator = workshop.write("mine.s", ".globl malloc, free\nmalloc: tail sbrk\nfree: ret\n");
        Path program = workshop.write("a.s", TWO_BLOCKS);
        workshop.options = BuildOptions.DEFAULT.withAllocator(allocator.toString());

        assertThat(workshop.underQemu(program).run().status()).isEqualTo(1);
        assertThat(workshop.underQemu(program, allocator).run().status()).isEqualTo(1);
    }

    @Test
    void anElfFileIsKnownByItsContentsAndKeepsItsLines() throws IOException {
        Path elf =
                Files.move(workshop.elf(workshop.build(workshop.write("a.s", MAIN))), workshop.folder.resolve("x.c"));

        Image image = workshop.build(elf);

        assertThat(mainLine(image).text()).isEqualTo("main:   li      a0, 7");
        assertThat(image.lines().lineAt(image.entry()).file().isBundled()).isTrue();
        assertThat(workshop.warnings).isEmpty();
    }

    @Test
    void warnsOfASourceFileEditedSinceTheElfFileWasMade() throws IOException {
        Path elf = workshop.elf(workshop.build(workshop.write("a.s", MAIN)));
        workshop.build(Files.setLastModifiedTime(elf, FileTime.fromMillis(1000)));

        assertThat(workshop.warnings).singleElement().asString().contains("a.s: warning: this file is newer than");
    }

    @Test
    void anElfFileCannotShowFilesThatAreNotSources() {
        String secret = workshop.write("notes.txt", "private\nprivate\n").toString();
        Image image = workshop.build(
                workshop.elf(Toolchain.assemble(secret, MAIN, BuildOptions.DEFAULT, workshop.warnings::add)));

        assertThat(mainLine(image).file().name()).isEqualTo(secret);
        assertThat(mainLine(image).text()).isNull();
    }

    @Test
    void anElfFileTakesNoOtherFilesAndNoBuildOptions() {
        Path source = workshop.write("a.s", MAIN);
        Path elf = workshop.elf(workshop.build(source));
        assertThat(workshop.errors(source, elf)).startsWith("a.out: an ELF file cannot be combined");

        workshop.options = BuildOptions.DEFAULT.withDefine("N", "1").withCflags(List.of("-O2"));
        workshop.build(elf);
        assertThat(String.join("\n", workshop.warnings)).contains("--define has no effect", "--cflags has no effect");

        workshop.options = BuildOptions.DEFAULT.withAllocator("mine.s");
        assertThat(workshop.errors(elf)).contains("--allocator cannot change a program that is already linked");
    }

    @Test
    void everyBundledProgramOpensWithItsNameAndSummary() {
        assertThat(Bundled.allocator("firstfit").tunables()).contains("ALIGNMENT", "IN_PLACE");
        for (List<Bundled.Program> programs : List.of(Bundled.allocators(), Bundled.examples())) {
            for (Bundled.Program program : programs) {
                assertThat(program.summary()).isNotBlank();
                assertThat(program.text())
                        .startsWith((program.path().endsWith(".c") ? "/* " : "# ") + program.name() + ": "
                                + program.summary());
            }
        }
    }

    private static SourceLine mainLine(Image image) {
        return image.lines().lineAt(image.symbols().named("main").value());
    }
}
