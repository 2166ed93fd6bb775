package weir.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weir.image.LineTable.Row;
import weir.testing.Finished;
import weir.testing.Tool;
import weir.text.UserFiles;

class ElfWriterTest {
    private final Image image = Executables.greeter();

    @Test
    void theProgramRunsUnderQemu(@TempDir Path folder) {
        Finished run = Tool.QEMU.command(written(folder)).run();

        assertThat(run.out()).isEqualTo(Executables.GREETING);
        assertThat(run.status()).isEqualTo(Executables.EXIT_STATUS);
    }

    @Test
    void readelfFindsEverythingAndWarnsOfNothing(@TempDir Path folder) {
        Finished dump = Tool.READELF
                .command("--all", "--debug-dump", "--wide", "--lint", written(folder))
                .succeed();

        assertThat(dump.err()).isEmpty();
        assertThat(dump.out().replaceAll(" +", " "))
                .contains(
                        "EXEC (Executable file)",
                        "0000000000010000 44 FUNC GLOBAL DEFAULT 1 _start",
                        "0000000000010014 0 NOTYPE LOCAL DEFAULT 1 leave",
                        "ffffffffffffffff 0 NOTYPE LOCAL DEFAULT ABS MINUS_ONE",
                        "0x0000000000012000 0x000008 0x002008 RW 0x1000",
                        ".bss NOBITS 0000000000012008");
    }

    @Test
    void addr2lineFindsTheLines(@TempDir Path folder) {
        Finished lines = Tool.ADDR2LINE
                .command("-e", written(folder), "10004", "1000c", "10028")
                .succeed();

        assertThat(lines.err()).isEmpty();
        assertThat(lines.out().lines())
                .containsExactly("lab/greeter.s:300", "lab/greeter.s:7", "/weir/programs/libc/start.s:12");
    }

    @Test
    void anImageSurvivesBeingWrittenAndRead() {
        byte[] file = ElfWriter.write(image);
        Image back = ElfReader.read("greeter", file);

        assertThat(back.entry()).isEqualTo(image.entry());
        assertThat(back.segments()).usingRecursiveComparison().isEqualTo(image.segments());
        assertThat(back.sections()).isEqualTo(image.sections());
        assertThat(back.symbols().all()).isEqualTo(image.symbols().all());
        assertThat(Executables.rows(back)).isEqualTo(Executables.rows(image));
        assertThat(ElfWriter.write(back)).isEqualTo(file);
    }

    @Property(seed = "1", tries = 100)
    void anyLineTableSurvives(@ForAll List<Integer> choices) {
        List<Row> rows = new ArrayList<>();
        long address = Image.BASE;
        for (int choice : choices) {
            long start = address + (choice % 3 == 0 ? 4 : 0);
            address = start + 1 + Math.floorMod(choice, 1000);
            SourceFile file = SourceFile.of("file" + choice % 200 + ".c", "");
            rows.add(new Row(start, address, new SourceLine(file, Math.max(1, choice >>> 1)), choice % 2 == 0));
        }
        Image lined =
                new Image(image.entry(), image.segments(), image.sections(), image.symbols(), new LineTable(rows));

        assertThat(Executables.rows(ElfReader.read("lined", ElfWriter.write(lined))))
                .isEqualTo(Executables.rows(lined));
    }

    private Path written(Path folder) {
        Path file = folder.resolve("greeter");
        UserFiles.writeExecutable(file, ElfWriter.write(image));
        return file;
    }
}
