package weir.asm;

import java.io.File;
import java.util.HashMap;
import java.util.Map;
import weir.asm.syntax.Problem;
import weir.asm.syntax.StatementReader;
import weir.image.SourceFile;
import weir.text.UserError;

/** The other files that one source file names. Each is read once, however often it is named. */
final class SourceFiles implements StatementReader.MarkedFiles {
    private final Includes includes;
    private final SourceFile main;
    private final Budget budget;
    private final Map<String, SourceFile> included = new HashMap<>();
    private final Map<String, byte[]> binaries = new HashMap<>();
    private final Map<String, SourceFile> originals = new HashMap<>();

    SourceFiles(Includes includes, SourceFile main, Budget budget) {
        this.includes = includes;
        this.main = main;
        this.budget = budget;
    }

    /** The same files as they were when they were read, whatever has happened on disk since. */
    SourceFiles chargedTo(Budget other) {
        SourceFiles copy = new SourceFiles(Includes.NONE, main, other);
        copy.included.putAll(included);
        copy.binaries.putAll(binaries);
        return copy;
    }

    SourceFile include(String name, SourceFile from) {
        SourceFile file = included.get(key(name, from));
        if (file == null) {
            try {
                file = includes.source(name, from);
            } catch (UserError e) {
                // Without the file's macros and constants, every later error would be noise.
                throw Problem.fatal("cannot include " + Problem.shown(name) + ": " + e.getMessage(), "");
            }
            included.put(key(name, from), file);
        }
        budget.spendText(file.text().length());
        return file;
    }

    byte[] binary(String name, SourceFile from) {
        byte[] bytes = binaries.get(key(name, from));
        if (bytes == null) {
            try {
                bytes = includes.bytes(name, from);
            } catch (UserError e) {
                throw new Problem("cannot include " + Problem.shown(name) + ": " + e.getMessage(), "");
            }
            budget.spendBinary(bytes.length);
            binaries.put(key(name, from), bytes);
        }
        return bytes;
    }

    private static String key(String name, SourceFile from) {
        return from.name() + "\n" + name;
    }

    @Override
    public SourceFile named(String name) {
        return original(name, "");
    }

    /**
     * A file that this one was compiled or preprocessed from. Only messages and listings need its text, so it may be
     * missing.
     *
     * @param directory where the compiler ran; empty if it did not say
     */
    SourceFile original(String name, String directory) {
        String path = join(directory, name);
        SourceFile file = originals.get(path);
        if (file == null) {
            file = read(name, path);
            if (!file.isBundled() && file.text().isEmpty() && !path.equals(name)) {
                file = read(name, name);
            }
            originals.put(path, file);
        }
        return file;
    }

    private SourceFile read(String name, String path) {
        if (!budget.affordsListing()) {
            return SourceFile.of(name, "");
        }
        try {
            SourceFile found = includes.source(path, main);
            if (found.isBundled()) {
                return found;
            }
            budget.spendListing(found.text().length());
            return SourceFile.of(name, found.text());
        } catch (UserError e) {
            return SourceFile.of(name, "");
        }
    }

    static String join(String directory, String name) {
        if (directory.isEmpty() || new File(name).isAbsolute()) {
            return name;
        }
        return directory + "/" + (name.startsWith("./") ? name.substring(2) : name);
    }
}
