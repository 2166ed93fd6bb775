package weir.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import weir.cli.Weir;
import weir.machine.Program;
import weir.testing.Finished;
import weir.testing.Guest;
import weir.testing.Tool;
import weir.text.ShellWords;
import weir.toolchain.Bundled;

/** The tools as work for allocators, and what they do that GNU's cannot be asked about. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ToolsTest {
    private static final String UNFORGIVING =
            Guest.fixture("tools/unforgiving.s").toString();
    private static final Map<String, String> WORK =
            Map.of("ls", "-RaF", "find", ". -name '*[0-9m]'", "grep", "-rni water", "sort", "-fu poem counting binary");

    private final Map<String, String> underTheDefault = new HashMap<>();
    private Path tree;

    @BeforeAll
    void plantTheTree(@TempDir Path directory) throws IOException {
        tree = SampleTree.plant(directory);
        StringBuilder counting = new StringBuilder();
        for (int i = 0; i < 300; i++) {
            counting.append(Integer.toString(i * i * i, 36)).append('\n');
        }
        SampleTree.write(tree, "counting", counting.toString());
        WORK.forEach((name, arguments) ->
                underTheDefault.put(name, run(GuestTool.named(name), arguments).out()));
    }

    static List<String> allocators() {
        return Stream.concat(Bundled.allocators().stream().map(Bundled.Program::name), Stream.of(UNFORGIVING))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("allocators")
    void theAllocatorMakesNoDifference(String allocator, @TempDir Path directory) throws IOException {
        Program.Builder builder = Program.builder().allocator(allocator);
        WORK.forEach((name, arguments) -> {
            Finished run = run(GuestTool.named(name, builder), arguments);
            assertThat(run.status()).as("%s: %s", name, run.err()).isZero();
            assertThat(run.out()).as(name).isNotEmpty().isEqualTo(underTheDefault.get(name));
        });

        Map<String, String> original = SampleTree.contents(plantWithoutLinks(directory));
        assertThat(run(GuestTool.named("cp", builder), directory, "-r from to").status())
                .isZero();
        assertThat(SampleTree.contents(directory.resolve("to"))).isEqualTo(original);
    }

    @ParameterizedTest
    @CsvSource({"ls,-R", "cp,-r many copy", "find,.", "grep,-r water", "sort,counting"})
    void aSmallHeapLimitIsReported(String name, String arguments) {
        Finished run = run(GuestTool.named(name).with(machine -> machine.heapLimit(4096)), arguments);
        assertThat(run.status()).isPositive();
        assertThat(run.err()).matches(name + ": .*memory.*\n");
    }

    /** Fails the first allocation, then the second, and so on, until a run needs no more than those before. */
    @ParameterizedTest
    @CsvSource({"ls,-RF from", "cp,-r from to", "find,from", "grep,-r -e a -e b from", "sort,-f from/in/a from/b"})
    void anyAllocationMayFail(String name, String arguments, @TempDir Path directory) throws IOException {
        SampleTree.write(directory, "from/in/a", "a\n" + "b".repeat(300));
        SampleTree.write(directory, "from/b", "b\n".repeat(16));
        GuestTool tool = GuestTool.named(name, Program.builder().allocator(UNFORGIVING));
        for (int call = 1; ; call++) {
            String failing = Integer.toString(call);
            Finished run = run(tool.with(machine -> machine.environment("FAIL", failing)), directory, arguments);
            if (run.status() == 0) {
                assertThat(call).isGreaterThan(8);
                assertThat(run.out()).isEqualTo(run(tool, directory, arguments).out());
                return;
            }
            assertThat(run.err()).startsWith(name + ": ").contains("memory");
        }
    }

    @ParameterizedTest
    @CsvSource({"ls,2", "cp,1", "find,1", "grep,2", "sort,2"})
    void anUnknownOptionGivesTheUsage(String name, int status) {
        Finished run = run(GuestTool.named(name), "-Y");
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).matches(name + ": .*Y'\nUsage: " + name + " .*\n");
    }

    @Test
    void eachDoesItsJob() {
        assertThat(run(GuestTool.named("ls"), "-RF src").out())
                .isEqualTo("src:\nMain.h\nlib/\nmain.c\n\nsrc/lib:\nrun-2*\n");
        assertThat(run(GuestTool.named("find"), "src -type f").out())
                .isEqualTo("src/Main.h\nsrc/lib/.keep\nsrc/lib/run-2\nsrc/main.c\n");
        assertThat(run(GuestTool.named("grep"), "-in weir poem").out())
                .isEqualTo("1:The Weir\n4:the weir lets it go\n");
        assertThat(run(GuestTool.named("sort"), "-nu numbers").out())
                .isEqualTo("-3\n-.5\nx\n 2.50\n007\n9\n10\n123456789012345678901234567890\n");
    }

    @Test
    void cpStopsAtItsOwnCopy(@TempDir Path directory) throws IOException {
        SampleTree.write(directory, "a/b/file", "");
        Finished run = run(GuestTool.named("cp"), directory, "-r a a/b");
        assertThat(run.status()).isOne();
        assertThat(run.err()).isEqualTo("cp: cannot copy a directory, 'a', into itself, 'a/b/a'\n");
        assertThat(directory.resolve("a/b/a/b/a")).doesNotExist();
    }

    @Test
    void cpCopiesLinksWhereTheKernelCanMakeThem(@TempDir Path directory) throws IOException {
        Path executable = directory.resolve("cp");
        assertThat(Weir.run("asm", "cp", "-o", executable).status()).isZero();
        Tool.QEMU.command(executable, "-r", tree, "copy").in(directory).succeed();
        assertThat(SampleTree.contents(directory.resolve("copy"))).isEqualTo(SampleTree.contents(tree));
    }

    @Test
    void cpReportsALinkThatItCannotMake(@TempDir Path directory) throws IOException {
        Path file = SampleTree.write(directory, "from/z", "text");
        Files.createSymbolicLink(file.resolveSibling("link"), Path.of("z"));
        Finished run = run(GuestTool.named("cp"), directory, "-r from to");
        assertThat(run.status()).isOne();
        assertThat(run.err()).startsWith("cp: cannot create symbolic link 'to/link': ");
        assertThat(directory.resolve("to/z")).hasContent("text");
    }

    private static Path plantWithoutLinks(Path directory) throws IOException {
        for (int i = 0; i < 40; i++) {
            SampleTree.write(directory, "from/" + i % 3 + "/" + i, "bytes\0".repeat(i * i));
        }
        return directory.resolve("from");
    }

    private Finished run(GuestTool tool, String arguments) {
        return run(tool, tree, arguments);
    }

    private static Finished run(GuestTool tool, Path directory, String arguments) {
        return tool.run(directory, new byte[0], ShellWords.split(arguments));
    }
}
