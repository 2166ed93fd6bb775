package weir.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weir.testing.Scratch;
import weir.testing.Tool;

/**
 * Runs the examples in the README and the manual. Each page gets an empty folder. A block fenced with {@code
 * title="NAME"} is saved there; in a {@code console} block the lines after {@code $} are run and the others are what
 * they must print, where {@code ...} alone stands for any lines.
 */
class ManualIT {
    private static final Path ROOT = Path.of("").toAbsolutePath();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)(?: title=\"([^\"]+)\")?\\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(?:#[^)]*)?\\)");
    private static final Map<String, Tool> TOOLS_BY_SIGN = Map.of(".c", Tool.GCC, "qemu-riscv64", Tool.QEMU);

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    static List<Path> pagesWithExamples() throws IOException {
        return pages().stream()
                .filter(page -> read(page).contains("```console"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void theExamplesPrintWhatThePageShows(Path page) throws IOException {
        Tool.BASH.require();
        try (Scratch folder = new Scratch()) {
            if (page.getParent() == null) { // the README's commands are typed in the checkout
                Files.createSymbolicLink(folder.resolve("weir"), ROOT.resolve("weir"));
                Files.createSymbolicLink(folder.resolve("programs"), ROOT.resolve("programs"));
            }
            for (MatchResult block : BLOCK.matcher(read(page)).results().toList()) {
                if (block.group(2) != null) {
                    folder.write(block.group(2), block.group(3));
                } else if (block.group(1).equals("console")) {
                    check(block.group(3), folder);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFile(Path page) {
        assertThat(LINK.matcher(read(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .allSatisfy(target -> assertThat(target).exists());
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        String readme = read(Path.of("README.md"));
        assertThat(pages().stream().skip(1))
                .allSatisfy(page -> assertThat(readme).contains("(docs/" + page.getFileName() + ")"));
    }

    /** The script echoes each command before it runs it, so that its output is the block itself. */
    private static void check(String session, Scratch folder) {
        StringBuilder script = new StringBuilder("exec 2>&1\n");
        for (String line : session.replace("\\\n", "").lines().toList()) {
            if (line.startsWith("$ ")) {
                TOOLS_BY_SIGN.forEach((sign, tool) -> requireIf((line + " ").contains(sign + " "), tool));
                script.append("last=$?; printf '%s\\n' '" + line.replace("'", "'\\''") + "'; (exit $last)\n");
                script.append(line.substring(2)).append('\n');
            }
        }
        String java = Path.of(System.getProperty("java.home"), "bin").toString();
        String printed = Tool.BASH
                .command("-c", script)
                .in(folder.directory())
                .environment("WEIR", ROOT.toString())
                .environment("PATH", String.join(File.pathSeparator, ROOT.toString(), java, System.getenv("PATH")))
                .run()
                .out();

        String expected = session.replace("\\\n", "");
        if (!pattern(expected).matcher(printed.replaceAll("(?m) +$", "")).matches()) {
            assertThat(printed).isEqualTo(expected);
        }
    }

    private static void requireIf(boolean needed, Tool tool) {
        if (needed) {
            tool.require();
        }
    }

    private static Pattern pattern(String expected) {
        return Pattern.compile(expected.lines()
                .map(line ->
                        line.strip().equals("...") ? "(?s:.*?)(?m:^|\\z)" : Pattern.quote(line.stripTrailing()) + "\n")
                .collect(Collectors.joining()));
    }

    private static String read(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
