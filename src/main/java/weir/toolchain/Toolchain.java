package weir.toolchain;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import weir.image.ElfReader;
import weir.image.Image;
import weir.text.UserError;
import weir.text.UserFiles;

/** Builds a program from the files that the user names. */
public final class Toolchain {
    private Toolchain() {}

    /** Loads one ELF executable. Whatever is wrong with it is a {@link UserError}. */
    public static Image build(List<Path> files, BuildOptions options, Consumer<String> warnings) {
        if (files.size() != 1) {
            throw new UserError("name one ELF executable");
        }
        return ElfReader.read(files.get(0).toString(), UserFiles.readBytes(files.get(0), 2 * Image.SIZE_LIMIT));
    }
}
