package weir.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.testing.Finished;
import weir.testing.Tool;
import weir.text.ShellWords;
import weir.text.Split;

/** The tools against GNU's: the same output, messages and exit status. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AgreementTest {
    private static final String INPUT = "water in\nb\nA\n";

    private final Map<Tool, GuestTool> built = new EnumMap<>(Tool.class);
    private Path tree;

    @BeforeAll
    void plantTheTree(@TempDir Path directory) throws IOException {
        tree = SampleTree.plant(directory);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-a",
                "-A1",
                "-aA",
                "-r",
                "-R",
                "-RaF",
                "-Rrp src links",
                "-Fp src/lib",
                "-pF src/lib",
                "-d",
                "-dF src poem links/up",
                "-Rd src",
                "void",
                "void poem src empty",
                "src -r void",
                "-R src/ src//",
                "nothing",
                "nothing src",
                "poem/",
                "links/directory",
                "-F links/directory",
                "-p links/directory",
                "links/dangling links/file",
                "-F links/directory/",
                "'with space'",
                "-- -a",
                "''"
            })
    void ls(String arguments) {
        assertAgrees(Tool.LS, INPUT, ShellWords.split(arguments));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "src/ void src// poem",
                "-type f",
                ". -type d",
                "links -type l",
                "links/up",
                "links/directory/",
                "-maxdepth 0",
                ". -name '*.?' -maxdepth 2 -type f -print",
                "src -print -name '*.c' -print",
                "src/ ./src/lib -name '[sl]??'",
                "-name .",
                "-name '.*'",
                "nothing src",
                "-name",
                "-type x",
                "-maxdepth -1",
                "-maxdepth 1x",
                "-name '*[[:upper:][:space:]]*'",
                "-name '[!a-m.]*[^0-9]'",
                "-name '\\[x]'",
                "-name '[[]*[]]'",
                "-name '*[x-]*'",
                "-name '[x*'",
                "-name '*n*n*1?'",
                "-name ''"
            })
    void find(String arguments) {
        assertAgrees(Tool.FIND, INPUT, ShellWords.split(arguments));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "water",
                "water poem",
                "-n water poem unended empty accents",
                "-hi WEIR poem src/Main.h",
                "-v e poem",
                "-c water poem empty - binary",
                "-l water - poem numbers",
                "-lc water poem",
                "absent poem",
                "'' poem",
                "-vc '' poem",
                "-e go -e WATER poem",
                "-e-3 numbers",
                "'go\nThe' poem",
                "water binary",
                "-vc x binary",
                "water nothing poem",
                "-q water nothing poem",
                "-q water poem nothing",
                "-q absent nothing",
                "water src",
                "-c water src",
                "-r water",
                "-rn water . src/",
                "-rh water src",
                "-r water poem",
                "-rc water src//",
                "-r water links",
                "-rl water links/directory",
                "line unended -n",
                "-F . poem"
            })
    void grep(String arguments) {
        assertAgrees(Tool.GREP, INPUT, ShellWords.split("-F " + arguments));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "poem",
                "-r poem",
                "-u poem",
                "-f poem",
                "-fu poem",
                "-n numbers",
                "numbers -nru",
                "empty",
                "unended - unended",
                "- -",
                "binary accents",
                "poem nothing",
                "src"
            })
    void sort(String arguments) {
        assertAgrees(Tool.SORT, INPUT, ShellWords.split(arguments));
    }

    /** Each command finds the files as the ones before it left them. */
    @Test
    void cp(@TempDir Path ours, @TempDir Path theirs) throws IOException {
        for (Path root : List.of(ours, theirs)) {
            SampleTree.write(SampleTree.plant(root), "large", "0123456789\0".repeat(20_000));
        }
        String commands = """
                poem new
                unended new
                large binary empty src/lib/run-2 void
                links/file followed
                accents links/file
                -r src copy
                -r src copy
                -R src/ deep many 'with space' copy//
                -r src/. void
                -r src/lib/.. 'with space'
                -r links/directory/ through
                nothing poem void
                src x
                poem poem
                poem links/file
                poem .
                -r src .
                poem empty new
                poem empty nothing
                poem nothing/x
                poem empty/x
                poem links/dangling
                -r src poem
                poem src/lib/poem
                -r void/lib copy/lib/poem
                poem copy/lib
                """;
        for (String command : commands.lines().toList()) {
            List<String> arguments = ShellWords.split(command);
            assertThat(transcript(guest(Tool.CP).run(ours, new byte[0], arguments), false))
                    .as(command)
                    .isEqualTo(transcript(onHost(Tool.CP, theirs, "", arguments), false));
        }
        assertThat(SampleTree.contents(ours)).isEqualTo(SampleTree.contents(theirs));
    }

    @Test
    void linesLongerThanAnyBuffer() {
        String input = "b\n" + "x".repeat(200_000) + "water\n" + "short water\n".repeat(20) + "a";
        assertAgrees(Tool.GREP, input, List.of("-Fn", "water"));
        assertAgrees(Tool.SORT, input, List.of());
    }

    @Test
    void sortOnRandomLines() {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            String input = text(random, round % 2 == 0 ? "00129-.. \n\n\n" : "aAbB_1\t\0\351\n\n\n\n", 400);
            assertAgrees(Tool.SORT, input, options(random, "fnru"));
        }
    }

    /** More lines than qsort keeps in order by itself. */
    @Test
    void sortKeepsTheFirstOfManyEqualLines() {
        assertAgrees(Tool.SORT, text(new Random(2), "12ab\n\n\n", 21_000), List.of("-nu"));
    }

    @Test
    void grepOnRandomLines() {
        Random random = new Random(3);
        for (int round = 0; round < 80; round++) {
            List<String> arguments = options(random, "cilnv");
            arguments.add("-F");
            for (int patterns = 1 + random.nextInt(2); patterns > 0; patterns--) {
                arguments.addAll(List.of("-e", text(random, "abA[", 1 + random.nextInt(3))));
            }
            assertAgrees(Tool.GREP, text(random, round % 8 == 0 ? "aab\0\n" : "aabbAB[{\351\n", 200), arguments);
        }
    }

    private static String text(Random random, String alphabet, int length) {
        StringBuilder text = new StringBuilder();
        random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
        return text.toString();
    }

    private static List<String> options(Random random, String letters) {
        List<String> options = new ArrayList<>();
        for (int i = 0; i < letters.length(); i++) {
            if (random.nextInt(5) < 2) {
                options.add("-" + letters.charAt(i));
            }
        }
        return options;
    }

    private void assertAgrees(Tool tool, String input, List<String> arguments) {
        boolean inAnyOrder =
                tool == Tool.FIND || (tool == Tool.GREP && arguments.stream().anyMatch(word -> word.startsWith("-r")));
        assertThat(transcript(guest(tool).run(tree, input.getBytes(ISO_8859_1), arguments), inAnyOrder))
                .as("%s %s", tool, arguments)
                .isEqualTo(transcript(onHost(tool, tree, input, arguments), inAnyOrder));
    }

    private GuestTool guest(Tool tool) {
        return built.computeIfAbsent(tool, key -> GuestTool.named(key.name().toLowerCase(Locale.ROOT)));
    }

    private static Finished onHost(Tool tool, Path directory, String input, List<String> arguments) {
        return tool.command(arguments)
                .environment("LC_ALL", "C")
                .in(directory)
                .input(input.getBytes(ISO_8859_1))
                .run();
    }

    /** The host's tools are run by their whole path, and some begin their messages with it. */
    private static String transcript(Finished run, boolean inAnyOrder) {
        String out = new String(run.outBytes(), ISO_8859_1);
        return (inAnyOrder ? Split.on("\n", out).stream().sorted().toList() : out) + "\nstatus " + run.status() + "\n"
                + run.err().replaceAll("(?m)^/[^:]*/", "");
    }
}
