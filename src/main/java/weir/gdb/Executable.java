package weir.gdb;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weir.debug.CodeMap;
import weir.image.ElfWriter;
import weir.image.Image;
import weir.image.LineTable;
import weir.image.SourceFile;
import weir.image.SourceLine;
import weir.image.SymbolTable;
import weir.machine.Program;
import weir.toolchain.TemporaryFolder;
import weir.toolchain.Toolchain;

/**
 * The ELF file that GDB fetches for its symbols and lines. GDB reads sources from disk, so those that are inside Weir,
 * such as the libc's, are copied out for as long as this is open.
 */
public final class Executable implements AutoCloseable {
    private final TemporaryFolder copies = new TemporaryFolder();
    private final Map<SourceFile, SourceFile> onDisk = new HashMap<>();
    private final String path;
    private final byte[] bytes;

    /** If the first file that the program came from is an executable, it is served as it is, with all of its DWARF. */
    public Executable(Program program, Path firstFile) {
        this.path = "/weir/" + program.name();
        try {
            this.bytes = Files.isRegularFile(firstFile) && Toolchain.startsAsElf(firstFile)
                    ? Toolchain.read(firstFile)
                    : ElfWriter.write(forGdb(program.image()), Unwinding.of(program.image()));
        } catch (RuntimeException e) {
            copies.close();
            throw e;
        }
    }

    private Image forGdb(Image image) {
        List<LineTable.Row> rows = image.lines().rows().stream()
                .map(row -> {
                    SourceFile file = onDisk.computeIfAbsent(row.line().file(), this::locate);
                    SourceLine line = new SourceLine(file, row.line().number());
                    return new LineTable.Row(row.start(), row.end(), line, row.statement());
                })
                .toList();
        SymbolTable symbols = new SymbolTable(new Functions(image).sizedSymbols(), image.sections());
        return new Image(image.entry(), image.segments(), image.sections(), symbols, new LineTable(rows));
    }

    /** By an absolute path, which GDB finds from any directory, and by which an editor sets breakpoints. */
    private SourceFile locate(SourceFile file) {
        File own = new File(file.name());
        if (!file.isBundled() && (own.exists() || file.text().isEmpty())) {
            return SourceFile.of(own.getAbsolutePath(), "");
        }
        String name = file.isBundled() ? file.name() : CodeMap.baseName(file.name());
        copies.write(name, file.text());
        return SourceFile.of(copies.resolve(name).toString(), "");
    }

    /** Its name on the target, which is no file of the host's. */
    String path() {
        return path;
    }

    byte[] bytes() {
        return bytes;
    }

    @Override
    public void close() {
        copies.close();
    }
}
