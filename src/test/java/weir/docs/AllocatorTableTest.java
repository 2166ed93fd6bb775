package weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weir.cli.Weir;
import weir.toolchain.Bundled;

/** The figures in docs/allocators.md are those of today's allocators. */
class AllocatorTableTest {
    private static final Path PAGE = Path.of("docs/allocators.md");

    static List<String> allocators() {
        return Bundled.allocators().stream().map(Bundled.Program::name).toList();
    }

    @ParameterizedTest
    @MethodSource("allocators")
    void itsRowIsWhatTheWorkoutMeasures(String name, @TempDir Path directory) throws IOException {
        Path json = directory.resolve("stats.json");
        String printed = Weir.run("run", "--allocator", name, "--stats-json", json, "workout")
                .out();
        JsonNode stats = new ObjectMapper().readTree(json.toFile());

        long calls = Stream.of("brk", "mmap", "munmap", "mremap")
                .mapToLong(call -> stats.get("syscalls").path(call).asLong())
                .sum();
        String figures = Stream.concat(
                        Pattern.compile("\\d+").matcher(printed).results().map(number -> Long.valueOf(number.group())),
                        Stream.of(calls))
                .map(figure -> String.format(Locale.ROOT, "%,d", figure))
                .collect(Collectors.joining(" | "));
        long utilisation = Math.round(100
                * stats.at("/heap/peak_live_bytes").asDouble()
                / stats.at("/heap/peak_footprint_bytes").asDouble());

        assertThat(Files.readAllLines(PAGE)).contains("| `" + name + "` | " + figures + " | " + utilisation + "% |");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linked", "splitmerge", "binned", "buckets", "arenas"})
    void itsRowIsWhatContentionMeasures(String name) throws IOException {
        long alone = contention(name, 1, 1);
        long takingTurns = contention(name, 4, 1);
        long together = contention(name, 4, 4);
        double gain = (double) Math.min(alone, takingTurns) / together;

        assertThat(Files.readAllLines(PAGE))
                .contains(String.format(
                        Locale.ROOT, "| `%s` | %,d | %,d | %,d | %.2f |", name, alone, takingTurns, together, gain));
        if (name.equals("arenas")) {
            assertThat(gain).isGreaterThanOrEqualTo(3.5);
        }
    }

    private static long contention(String allocator, int threads, int harts) {
        String printed = Weir.run("run", "--allocator", allocator, "--harts", harts, "contention", "--", threads)
                .out();
        return Long.parseLong(printed.replaceAll("(?s).*: (\\d+) cycles.*", "$1"));
    }

    @Test
    void theCommandListsThemInTheOrderOfTheTable() throws IOException {
        List<String> rows = Pattern.compile("(?m)^\\| `(\\w+)` \\|.*% \\|$")
                .matcher(Files.readString(PAGE))
                .results()
                .map(row -> row.group(1))
                .toList();

        assertThat(Weir.run("allocators").out().lines().map(line -> line.split(" ", -1)[0]))
                .containsExactlyElementsOf(rows);
    }

    @Test
    void everyTunableIsExplained() throws IOException {
        String page = Files.readString(PAGE);
        assertThat(Bundled.allocators())
                .flatMap(Bundled.Program::tunables)
                .allSatisfy(tunable -> assertThat(page).contains("\n| `" + tunable + "` |"));
    }
}
