package weir.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import weir.testing.Finished;
import weir.testing.Tool;

/** The whole toolchain, with QEMU in place of Weir's machine. The expected output is that of real Linux. */
class CorpusUnderQemuTest {
    private static final Path CORPUS = Path.of("src/test/resources/corpus");

    @AutoClose
    private final Workshop workshop = new Workshop();

    static List<Arguments> builds() {
        List<Arguments> builds = new ArrayList<>();
        for (String program : List.of("churn", "stackvm", "trees", "words")) {
            for (Tool compiler : List.of(Tool.GCC, Tool.CLANG)) {
                for (String level : List.of("-O0", "-O2", "-Os")) {
                    builds.add(Arguments.of(program, compiler, List.of(level, "-g")));
                    builds.add(Arguments.of(program, compiler, List.of(level, "-g0")));
                }
            }
        }
        return builds;
    }

    @ParameterizedTest
    @MethodSource("builds")
    void printsWhatLinuxPrints(String program, Tool compiler, List<String> cflags) throws IOException {
        Path input = CORPUS.resolve("programs/" + program + ".in");
        workshop.using(compiler).options = BuildOptions.DEFAULT.withCflags(cflags);

        Finished run = workshop.underQemu(CORPUS.resolve("programs/" + program + ".c"))
                .input(Files.exists(input) ? Files.readString(input) : "")
                .run();

        assertThat(run.out()).isEqualTo(Files.readString(CORPUS.resolve("programs/" + program + ".out")));
        assertThat(run.status()).isEqualTo(program.equals("stackvm") ? 3 : 0);
        assertThat(workshop.warnings).isEmpty();
    }

    @Test
    void theSyntaxThatOtherSimulatorsRefuseRuns() {
        assertThat(workshop.underQemu(CORPUS.resolve("syntax/accepted.s")).run().status())
                .isZero();
    }
}
