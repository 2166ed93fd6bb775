package weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import weir.testing.Finished;
import weir.testing.Guest;
import weir.testing.Tool;

/** Whole programs, against what real Linux prints for them. */
class CorpusTest {
    static Stream<Arguments> programs() {
        return Stream.of("churn", "mappings", "stackvm", "trees", "words")
                .flatMap(name -> Stream.of(Arguments.of(name, "-O0"), Arguments.of(name, "-O2")));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void printsWhatLinuxPrints(String name, String level) throws IOException {
        Tool.GCC.require();
        Path input = Guest.fixture("corpus/programs/" + name + ".in");

        Finished run = Weir.runWithInput(
                Files.exists(input) ? Files.readString(input) : "",
                "run",
                "--cflags",
                level,
                Guest.fixture("corpus/programs/" + name + ".c"));

        assertThat(run.err()).isEmpty();
        assertThat(run.out()).isEqualTo(Files.readString(Guest.fixture("corpus/programs/" + name + ".out")));
        assertThat(run.status()).isEqualTo(name.equals("stackvm") ? 3 : 0);
    }

    @Test
    void theFormsThatOtherSimulatorsRefuseRun() {
        assertThat(Weir.run("run", Guest.fixture("corpus/syntax/accepted.s")).status())
                .isZero();
    }
}
