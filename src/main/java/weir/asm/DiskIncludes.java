package weir.asm;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weir.asm.syntax.Problem;
import weir.image.Image;
import weir.image.SourceFile;
import weir.text.UserError;
import weir.text.UserFiles;

/** Includes from the host's disk. Only regular files count, since a pipe or a terminal might never end. */
record DiskIncludes(List<Path> searchPath) implements Includes {
    @Override
    public SourceFile source(String name, SourceFile from) {
        Path file = find(name, from);
        return SourceFile.of(file.toString(), UserFiles.readText(file));
    }

    @Override
    public byte[] bytes(String name, SourceFile from) {
        return UserFiles.readBytes(find(name, from), Image.SIZE_LIMIT);
    }

    private Path find(String name, SourceFile from) {
        List<Path> candidates = new ArrayList<>();
        try {
            if (!from.isBundled()) {
                candidates.add(Path.of(from.name()).resolveSibling(name));
            }
            candidates.add(Path.of(name));
            for (Path directory : searchPath) {
                candidates.add(directory.resolve(name));
            }
        } catch (InvalidPathException e) {
            throw new UserError("'" + Problem.shown(name) + "' is not a possible file name here");
        }
        for (Path candidate : candidates) {
            if (Files.isRegularFile(candidate)) {
                return candidate;
            }
        }
        throw new UserError("there is no file " + Problem.shown(name) + " beside " + Problem.shown(from.name())
                + (searchPath.isEmpty()
                        ? " or in the current directory"
                        : ", in the current directory or on the path"));
    }
}
