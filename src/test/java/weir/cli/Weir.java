package weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Set;
import weir.testing.Command;
import weir.testing.Finished;

/** The weir command, run inside the test's own JVM. */
public final class Weir {
    private Weir() {}

    /** Arguments may be strings, paths, numbers or lists of those. */
    public static Finished run(Object... arguments) {
        return runWithInput("", arguments);
    }

    public static Finished runWithInput(String input, Object... arguments) {
        return runOn(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new ByteArrayOutputStream(),
                new ByteArrayOutputStream(),
                arguments);
    }

    /** For a test that watches the streams from another thread. */
    public static Finished runOn(
            InputStream in, ByteArrayOutputStream out, ByteArrayOutputStream err, Object... arguments) {
        int status = new Main(new Console(in, out, err, Set.of())).run(Command.words(arguments));
        return new Finished(status, out.toByteArray(), err.toByteArray());
    }
}
