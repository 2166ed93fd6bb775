package weir.toolchain;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import weir.image.ElfReader;
import weir.image.Image;
import weir.image.SourceFile;
import weir.text.Printable;
import weir.text.UserError;
import weir.text.UserFiles;

/**
 * Builds a program. A failure is one {@link UserError} that holds the errors of every file. Each warning is a
 * complete message, safe to print, of one or more lines and without a final newline.
 */
public final class Toolchain {
    /** Leaves room for symbols and debugging information beside the largest image. */
    private static final int ELF_LIMIT = 2 * Image.SIZE_LIMIT;

    private Toolchain() {}

    /** From assembly and C files and the names of bundled programs, or from one ELF executable. */
    public static Image build(List<Path> files, BuildOptions options, Consumer<String> warnings) {
        return build(files, options, warnings, System.getenv());
    }

    /** The environment says where the C compiler is. */
    static Image build(
            List<Path> files, BuildOptions options, Consumer<String> warnings, Map<String, String> environment) {
        if (files.isEmpty()) {
            throw new UserError("there is nothing to build; name .s or .c files, or one ELF executable");
        }
        try (Build build = new Build(options, warnings, environment)) {
            for (Path file : files) {
                byte[] bytes;
                try {
                    Bundled.Program named = Bundled.standingFor(file);
                    if (named != null) {
                        build.addAssembly(SourceFile.of(named.fileName(), named.text()));
                        continue;
                    }
                    bytes = read(file);
                } catch (UserError e) {
                    build.fail(e);
                    continue;
                }
                if (!ElfReader.isElf(bytes)) {
                    build.add(file, bytes);
                } else if (files.size() == 1) {
                    return ElfProgram.load(file, bytes, options, warnings);
                } else {
                    build.fail(new UserError(Printable.of(file.toString())
                            + ": an ELF file cannot be combined with other files; name one executable alone, or only"
                            + " source files\n  Arguments for the program go after --."));
                }
            }
            return build.link();
        }
    }

    /** From assembly in a string. Messages call it by the name, and {@code .include} looks beside that name. */
    public static Image assemble(String name, String source, BuildOptions options, Consumer<String> warnings) {
        try (Build build = new Build(options, warnings, System.getenv())) {
            build.addAssembly(SourceFile.of(name, source));
            return build.link();
        }
    }

    /** A source file or an executable, within the limit for its kind. */
    public static byte[] read(Path file) {
        boolean largeElf = file.toFile().length() > UserFiles.TEXT_LIMIT && startsAsElf(file);
        return UserFiles.readBytes(file, largeElf ? ELF_LIMIT : UserFiles.TEXT_LIMIT);
    }

    public static boolean startsAsElf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return ElfReader.isElf(in.readNBytes(Integer.BYTES));
        } catch (IOException e) {
            return false; // The full read will say what is wrong.
        }
    }

    /** Whether the name is that of an assembly or C file. */
    public static boolean isSource(Path file) {
        return Language.of(file.toString()) != null;
    }
}
