package weir.toolchain;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import weir.asm.Assembler;
import weir.asm.Includes;
import weir.asm.ObjectFile;
import weir.image.SourceFile;
import weir.text.UserError;

/** The step of Weir's own build that lists {@code programs/} and assembles its libraries, so that no run has to. */
public final class Prebuild {
    private Prebuild() {}

    /** Takes the {@code programs} directory, and its copy among the classes. Any error or warning fails the build. */
    public static void main(String[] arguments) throws IOException {
        List<String> files = list(Path.of(arguments[0]));
        Path output = Path.of(arguments[1]);
        Files.writeString(output.resolve(Bundled.INDEX), String.join("\n", files) + "\n");

        List<String> libc = sourcesIn(Bundled.ALLOCATORS + "common/", files);
        libc.add(Adapters.FOLDER + "memlib.s");
        libc.addAll(sourcesIn("libc/", files));
        Files.write(output.resolve(Library.path(Library.LIBC)), Library.encode(assemble(libc)));
        for (String allocator : sourcesIn(Bundled.ALLOCATORS, files)) {
            Files.write(output.resolve(Library.path(allocator)), Library.encode(assemble(List.of(allocator))));
        }
    }

    private static List<String> list(Path programs) throws IOException {
        try (Stream<Path> paths = Files.walk(programs)) {
            return paths.filter(path -> Files.isRegularFile(path)
                            && !path.toFile().getName().startsWith("."))
                    .map(path -> programs.relativize(path).toString().replace(File.separatorChar, '/'))
                    .filter(name -> !name.endsWith("~"))
                    .sorted()
                    .toList();
        }
    }

    private static List<String> sourcesIn(String directory, List<String> files) {
        List<String> sources = new ArrayList<>(files);
        sources.removeIf(file -> !file.matches(directory + "[^/]+\\.s"));
        return sources;
    }

    private static List<ObjectFile> assemble(List<String> sources) {
        List<ObjectFile> objects = new ArrayList<>();
        List<String> complaints = new ArrayList<>();
        for (String source : sources) {
            try {
                ObjectFile object = new Assembler(Map.of(), Includes.NONE).assemble(SourceFile.bundled(source));
                objects.add(object);
                complaints.addAll(object.warnings());
            } catch (UserError e) {
                complaints.add(e.getMessage());
            }
        }
        if (!complaints.isEmpty()) {
            throw new UserError("programs/ does not assemble cleanly:\n" + String.join("\n", complaints));
        }
        return objects;
    }
}
