package weir.libc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weir.testing.Tool;

/** Rules that the guest's assembly files keep. */
class SourcesTest {
    private static final Pattern CONSTANT = Pattern.compile("(?m)^\\s+\\.equ\\s+(\\w+), ([^#\\n]+)");

    @Test
    void gnuAsAcceptsEveryFile(@TempDir Path directory) {
        for (Path source : GnuBuild.files(GnuBuild.PROGRAMS, ".s", Integer.MAX_VALUE)) {
            Tool.AS
                    .command(GnuBuild.TARGET, source, "-o", directory.resolve("out.o"))
                    .succeed();
        }
    }

    /** Files repeat the offsets that they share, so a change to one must reach them all. */
    @Test
    void aConstantHasOneValueThroughoutTheLibc() throws IOException {
        Map<String, String> values = new HashMap<>();
        for (Path source : GnuBuild.files(GnuBuild.LIBC, ".s", 1)) {
            for (MatchResult constant :
                    CONSTANT.matcher(Files.readString(source)).results().toList()) {
                String value = constant.group(2).strip();
                assertThat(value)
                        .as("%s in %s", constant.group(1), source)
                        .isEqualTo(values.computeIfAbsent(constant.group(1), name -> value));
            }
        }
        assertThat(values).containsKeys("FILE_FLAGS", "SPILLED");
    }
}
