package weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weir.testing.Finished;

/** A bundled program's name in place of a file. The manual's examples show which of the two wins. */
class ByNameTest {
    @Test
    void anExampleRuns() {
        assertThat(Weir.run("run", "hello").out()).isEqualTo("Hello, world!\n");
    }

    @Test
    void aToolTakesAnAllocatorAndItsTunables() {
        Finished run =
                Weir.runWithInput("a\nb\n", "run", "sort", "--allocator", "linked", "--define", "LOG=1", "--", "-r");
        assertThat(run.out() + run.err()).contains("b\na\n").isNotEqualTo("b\na\n");
        assertThat(run.status()).isZero();
    }

    @Test
    void aToolKnowsItsBareName() {
        assertThat(Weir.run("run", "ls", "--", "absent").err())
                .isEqualTo("ls: cannot access 'absent': No such file or directory\n");
    }

    @Test
    void itsSourceCountsAsTheUsersOwn() {
        Finished run = Weir.run("run", "no_mans_land");
        assertThat(run.err()).startsWith("no_mans_land.s:").contains("segmentation fault");
    }

    @Test
    void aSlipGetsASuggestion() {
        Finished run = Weir.run("run", "gerp");
        assertThat(run.status()).isEqualTo(125);
        assertThat(run.err()).contains("gerp: there is no such file or bundled program; did you mean grep?");
    }

    @Test
    void aPathIsNeverABundledProgram() {
        assertThat(Weir.run("run", "./ls").err()).contains("no such file or directory");
    }

    @Test
    void cpWritesNothingWithoutDir(@TempDir Path directory) {
        Path copy = directory.resolve("copy");
        Finished refused = Weir.run("run", "cp", "--", "pom.xml", copy);
        assertThat(refused.status()).isOne();
        assertThat(refused.err()).contains("--dir");
        assertThat(copy).doesNotExist();

        Weir.run("run", "--dir", directory, "cp", "--", "pom.xml", copy);
        assertThat(copy).hasSameBinaryContentAs(Path.of("pom.xml"));
    }

    @Test
    void theListHasTheTools() {
        assertThat(Weir.run("examples").out().lines().map(line -> line.substring(0, line.indexOf(' '))))
                .contains("hello", "cp", "find", "grep", "ls", "sort");
    }
}
