package weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A host process for a test to run. */
public final class Command {
    /** Only there so that a hang fails the test. */
    private static final int PATIENCE_MINUTES = 5;

    private final ProcessBuilder builder;
    private byte[] input = {};

    private Command(List<String> words) {
        builder = new ProcessBuilder(words);
    }

    public static Command of(Object program, Object... arguments) {
        return new Command(words(program, arguments));
    }

    /** Flattens strings, paths, numbers, and lists or arrays of those. */
    public static List<String> words(Object... parts) {
        List<String> words = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof Object[] array) {
                words.addAll(words(array));
            } else if (part instanceof List<?> list) {
                words.addAll(words(list.toArray()));
            } else {
                words.add(part.toString());
            }
        }
        return words;
    }

    public Command in(Path directory) {
        builder.directory(directory.toFile());
        return this;
    }

    public Command input(byte[] bytes) {
        input = Arrays.copyOf(bytes, bytes.length);
        return this;
    }

    public Command input(String text) {
        return input(text.getBytes(UTF_8));
    }

    public Command environment(String name, String value) {
        builder.environment().put(name, value);
        return this;
    }

    /** Runs it and expects status 0. */
    public Finished succeed() {
        Finished finished = run();
        if (finished.status() != 0) {
            fail(builder.command() + " exited with " + finished.status() + ":\n" + finished.out() + finished.err());
        }
        return finished;
    }

    public Finished run() {
        try (Scratch scratch = new Scratch()) {
            Path out = scratch.resolve("out");
            Path err = scratch.resolve("err");
            Process process = builder.redirectInput(
                            Files.write(scratch.resolve("in"), input).toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                fail(builder.command() + " did not end");
            }
            return new Finished(process.exitValue(), Files.readAllBytes(out), Files.readAllBytes(err));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
