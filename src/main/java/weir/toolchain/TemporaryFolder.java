package weir.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import weir.text.Printable;
import weir.text.UserError;
import weir.text.UserFiles;

/** A private folder that is removed when it is closed, or when Ctrl-C ends the process first. */
public final class TemporaryFolder implements AutoCloseable {
    private static final Path PARENT =
            Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();

    private final Path path = create();
    private final Thread onExit = new Thread(this::remove);
    private boolean removed;

    public TemporaryFolder() {
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Files.createTempDirectory would seed a SecureRandom, which takes longer than compiling a small file. */
    private static Path create() {
        boolean posix = PARENT.getFileSystem().supportedFileAttributeViews().contains("posix");
        while (true) {
            Path path = PARENT.resolve("weir-" + Long.toHexString(System.nanoTime()));
            try {
                return posix
                        ? Files.createDirectory(
                                path,
                                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                        : Files.createDirectory(path);
            } catch (FileAlreadyExistsException taken) {
                // The clock will give another name.
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }

    public Path resolve(String name) {
        return path.resolve(name);
    }

    public synchronized void write(String name, String text) {
        if (removed) {
            throw new UserError("the build was interrupted");
        }
        try {
            resolve(name).toFile().getParentFile().mkdirs();
            Files.write(resolve(name), text.getBytes(UTF_8));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static UserError failure(IOException e) {
        return new UserError(
                "cannot write temporary files in " + Printable.of(PARENT.toString()) + ": " + UserFiles.reason(e));
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyExiting) {
            // The hook will find nothing left to do.
        }
    }

    private synchronized void remove() {
        removed = true;
        remove(path.toFile());
    }

    private static void remove(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            for (File child : children) {
                remove(child);
            }
        }
        file.delete();
    }
}
