package weir.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;

/** Reads and writes the files that the user names. Whatever goes wrong is a {@link UserError} naming the file. */
public final class UserFiles {
    /** The most that a source file, script or cost file may hold. */
    public static final int TEXT_LIMIT = 64 << 20;

    private UserFiles() {}

    /** The file's text, with plain newlines, whichever encoding and line ends it was saved with. */
    public static String readText(Path file) {
        return TextDecoder.decode(readBytes(file, TEXT_LIMIT));
    }

    public static byte[] readBytes(Path file, int limit) {
        if (Files.isDirectory(file)) {
            throw new UserError(name(file) + ": this is a directory, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe or a device has no size to ask for, so the read is bounded as well.
            if (Files.size(file) <= limit) {
                byte[] bytes = in.readNBytes(limit);
                if (in.read() < 0) {
                    return bytes;
                }
            }
            throw new UserError(name(file) + ": the file is larger than the limit of " + Numbers.size(limit));
        } catch (IOException e) {
            throw new UserError(name(file) + ": cannot read it: " + reason(e));
        }
    }

    /** Replaces the file whole, or leaves it as it was. A device or pipe, such as /dev/stdout, is just written to. */
    public static void write(Path file, byte[] bytes) {
        write(file, bytes, false);
    }

    /** As {@link #write(Path, byte[])}, and marks the file as a program. */
    public static void writeExecutable(Path file, byte[] bytes) {
        write(file, bytes, true);
    }

    /** Refuses now a file that could not be written later, so that a long run is not made for nothing. */
    public static void checkWritable(Path file) {
        Path directory = file.toAbsolutePath().getParent();
        String problem = null;
        if (directory == null || Files.isDirectory(file)) {
            problem = "it is a directory";
        } else if (!Files.isDirectory(directory)) {
            problem = "its directory does not exist";
        } else if (!Files.isWritable(Files.exists(file) ? file : directory)) {
            problem = "permission denied";
        }
        if (problem != null) {
            throw new UserError(name(file) + ": cannot write it: " + problem);
        }
    }

    private static void write(Path file, byte[] bytes, boolean executable) {
        try {
            if (!Files.exists(file)) {
                replace(file, bytes, executable);
            } else if (Files.isRegularFile(file) && !file.toAbsolutePath().startsWith("/dev/")) {
                replace(file.toRealPath(), bytes, executable);
            } else {
                Files.write(file, bytes, StandardOpenOption.APPEND);
            }
        } catch (IOException e) {
            throw new UserError(name(file) + ": cannot write it: " + reason(e));
        }
    }

    private static void replace(Path file, byte[] bytes, boolean executable) throws IOException {
        Path draft = file.resolveSibling(".weir-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
        try {
            Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
            if (executable) {
                draft.toFile().setExecutable(true, false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Why an operation on a file failed, in words and without the name of a Java class. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return reason == null ? "input or output failed" : reason.toLowerCase(Locale.ROOT);
    }

    private static String name(Path file) {
        return Printable.of(file.toString());
    }
}
