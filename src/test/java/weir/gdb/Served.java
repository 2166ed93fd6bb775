package weir.gdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import weir.cli.Weir;
import weir.testing.Finished;

/** A {@code weir} command with {@code --gdb 0}, running beside the test. */
final class Served {
    /** Only there so that a hang fails the test. */
    static final int PATIENCE_SECONDS = 120;

    final int port;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final CompletableFuture<Finished> finished;

    Served(InputStream input, String command, Object... arguments) {
        finished = inBackground(() -> Weir.runOn(input, out, err, command, "--gdb", 0, arguments));
        port = Integer.parseInt(await(err, "'\n").replaceFirst("(?s).*target remote 127.0.0.1:(\\d+)'\n", "$1"));
    }

    static Served run(Object... arguments) {
        return new Served(new ByteArrayInputStream("abc\n".getBytes(UTF_8)), "run", arguments);
    }

    static <T> CompletableFuture<T> inBackground(Supplier<T> job) {
        return CompletableFuture.supplyAsync(job, task -> {
                    Thread thread = new Thread(task);
                    thread.setDaemon(true);
                    thread.start();
                })
                .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    void awaitOutput(String text) {
        await(out, text);
    }

    private String await(ByteArrayOutputStream stream, String text) {
        while (!stream.toString(UTF_8).contains(text) && !finished.isDone()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
        assertThat(stream.toString(UTF_8)).contains(text);
        return stream.toString(UTF_8);
    }

    Finished end() {
        return finished.join();
    }
}
