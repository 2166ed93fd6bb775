package weir.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Files of every awkward kind, for the tools to work on. Each char of their text stands for one byte. */
final class SampleTree {
    private SampleTree() {}

    static Path plant(Path root) throws IOException {
        write(root, "poem", "The Weir\nholds the water\n\nthe weir lets it go\nWATER\nholds the water\n");
        write(root, "numbers", "10\n9\n-3\n 2.50\n2.5\nx\n-0\n007\n123456789012345678901234567890\n-.5\n");
        write(root, "unended", "water\nno newline");
        write(root, "empty", "");
        write(root, "binary", "water\0weir\n\377\200 water\n\0\n");
        write(root, "accents", "caf\303\251 water\n\351\n");
        write(root, ".hidden", "water\n");
        write(root, "..dots", "weir\n");
        write(root, "with space/a b.txt", "water here\n");
        write(root, "with space/[x]", "");
        write(root, "src/main.c", "int water;\n");
        write(root, "src/Main.h", "weir\n");
        write(root, "src/lib/.keep", "");
        write(root, "src/lib/run-2", "#!/bin/sh\n").toFile().setExecutable(true, false);
        write(root, "deep/" + "d/".repeat(25) + "bottom", "deep water\n");
        for (int i = 0; i < 130; i++) {
            write(root, "many/" + "n".repeat(i % 37) + i, i % 9 == 0 ? "water " + i + "\n" : "");
        }
        Files.createDirectories(root.resolve("void"));
        Path links = Files.createDirectories(root.resolve("links"));
        Files.createSymbolicLink(links.resolve("file"), Path.of("../poem"));
        Files.createSymbolicLink(links.resolve("directory"), Path.of("../src"));
        Files.createSymbolicLink(links.resolve("up"), Path.of(".."));
        Files.createSymbolicLink(links.resolve("dangling"), Path.of("nowhere"));
        return root;
    }

    static Path write(Path root, String name, String bytes) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), bytes, ISO_8859_1);
    }

    /** What each path below the root is and holds. */
    static Map<String, String> contents(Path root) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.toList()) {
                contents.put(root.relativize(path).toString(), describe(path));
            }
        }
        return contents;
    }

    private static String describe(Path path) throws IOException {
        if (Files.isSymbolicLink(path)) {
            return "link to " + Files.readSymbolicLink(path);
        }
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            return "directory";
        }
        return (Files.isExecutable(path) ? "program " : "file ") + Files.readString(path, ISO_8859_1);
    }
}
