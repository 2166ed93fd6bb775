package weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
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
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, Set.of());
        int status = new Main(console).run(Command.words(arguments));
        return new Finished(status, out.toByteArray(), err.toByteArray());
    }
}
