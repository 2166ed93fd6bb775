package weir.kernel.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weir.text.Printable;
import weir.text.UserError;
import weir.text.UserFiles;

/** The directories under which a guest may read, and those under which it may also write. */
public final class Grants {
    public static final Grants NONE = new Grants(Path.of("/").toAbsolutePath());

    private final Path workingDirectory;
    private final List<Path> readable = new ArrayList<>();
    private final List<Path> writable = new ArrayList<>();

    /** The granted directories, and the links that the user's spelling of them led through. The guest may do so too. */
    private final List<Path> spellings = new ArrayList<>();

    private Grants(Path workingDirectory) {
        this.workingDirectory = workingDirectory;
    }

    /** Lets the guest read under its working directory, and read and write under the others. */
    public static Grants of(Path workingDirectory, List<Path> writableDirectories) {
        Grants grants = new Grants(real(workingDirectory));
        grants.allowReading(workingDirectory);
        for (Path directory : writableDirectories) {
            grants.writable.add(grants.allowReading(directory));
        }
        return grants;
    }

    private Path allowReading(Path directory) {
        Path real = real(directory);
        readable.add(real);
        spellings.add(real);
        spellings.add(directory.toAbsolutePath().normalize());
        try {
            noteLinks(directory.toAbsolutePath());
        } catch (IOException e) {
            throw cannotGrant(directory, UserFiles.reason(e));
        }
        return real;
    }

    private void noteLinks(Path path) throws IOException {
        Path parent = path.getParent();
        if (parent == null) {
            return;
        }
        noteLinks(parent);
        if (Files.isSymbolicLink(path)) {
            Path link = parent.toRealPath().resolve(path.getFileName());
            spellings.add(link);
            noteLinks(link.resolveSibling(Files.readSymbolicLink(link)));
        }
    }

    private static Path real(Path directory) {
        String problem = "it is not a directory";
        try {
            Path real = directory.toRealPath();
            if (Files.isDirectory(real)) {
                return real;
            }
        } catch (IOException e) {
            problem = UserFiles.reason(e);
        }
        throw cannotGrant(directory, problem);
    }

    private static UserError cannotGrant(Path directory, String problem) {
        return new UserError(Printable.of(directory.toString()) + ": cannot grant it to the program: " + problem);
    }

    Path workingDirectory() {
        return workingDirectory;
    }

    boolean mayRead(Path real) {
        return readable.stream().anyMatch(real::startsWith);
    }

    boolean mayWrite(Path real) {
        return writable.stream().anyMatch(real::startsWith);
    }

    /** Whether the path lies on the way down to a granted directory. */
    boolean leadsToGrant(Path path) {
        return spellings.stream().anyMatch(granted -> granted.startsWith(path));
    }
}
