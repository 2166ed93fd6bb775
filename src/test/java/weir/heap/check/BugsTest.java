package weir.heap.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Tool;

/** C programs with one bug each, marked on the line that Valgrind blames. */
class BugsTest {
    private static final Path CASES = Guest.fixture("check/cases.c");

    static Stream<Arguments> corpus() throws IOException {
        try (Stream<Path> files = Files.list(Guest.fixture("corpus/bugs"))) {
            return files.sorted().toList().stream()
                    .flatMap(file -> Stream.of(Arguments.of(file, "firstfit"), Arguments.of(file, "binned")));
        }
    }

    @ParameterizedTest
    @MethodSource("corpus")
    void theMarkedBugIsFoundFirst(Path file, String allocator) {
        Tool.GCC.require();
        Checked run = Checked.run(Program.builder().allocator(allocator).build(List.of(file)));
        assertThat(run.found().stream().limit(1)).as(run.messages()).isEqualTo(Checked.marks(Checked.lines(file)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"firstfit", "binned"})
    void eachCaseGivesItsMarkAndNothingElse(String allocator) {
        Tool.GCC.require();
        Program program = Program.builder()
                .allocator(allocator)
                .cflags(List.of("-O0", "-g", "-w"))
                .build(List.of(CASES));
        Checked.expectEachCase(CASES, () -> Guest.machine(program));
    }

    @Test
    void valgrindAgreesWithTheMarks(@TempDir Path directory) throws IOException {
        Path executable = directory.resolve("cases");
        Path report = directory.resolve("report.xml");
        Tool.HOST_GCC.command("-O0", "-g", "-w", CASES, "-o", executable).succeed();
        Tool.VALGRIND
                .command("--xml=yes", "--xml-file=" + report, "--show-leak-kinds=definite", executable)
                .succeed();
        List<String> found = new ArrayList<>();
        Matcher error = Pattern.compile("(?s)<error>(.*?<file>cases.c</file>\\s*<line>(\\d+).*?)</error>")
                .matcher(Files.readString(report));
        while (error.find()) {
            found.add(kindOf(error.group(1)).text() + ":" + error.group(2));
        }
        assertThat(found).hasSameElementsAs(Checked.marks(Checked.lines(CASES)));
    }

    private static Kind kindOf(String error) {
        if (error.contains("Leak_")) {
            return Kind.LEAK;
        } else if (error.contains("uninitialised")) {
            return Kind.UNINITIALISED_READ;
        } else if (error.contains("InvalidFree")) {
            return error.contains(" free'd") ? Kind.DOUBLE_FREE : Kind.INVALID_FREE;
        } else if (error.contains(" free'd")) {
            return Kind.USE_AFTER_FREE;
        }
        return error.contains("bytes before a block") ? Kind.HEAP_UNDERFLOW : Kind.HEAP_OVERFLOW;
    }

    @Test
    void anAllocatorOnAnArrayBesideItsTestIsToldFromIt() {
        Tool.GCC.require();
        Path file = Guest.fixture("check/pool.c");
        Checked run = Checked.run(Program.of(file));
        assertThat(run.found()).as(run.messages()).isEqualTo(Checked.marks(Checked.lines(file)));
        assertThat(run.out()).isEqualTo("12\n5\n");
    }
}
