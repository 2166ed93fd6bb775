package weir.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static weir.asm.Programs.START;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import weir.image.Image;
import weir.image.SourceFile;
import weir.image.SourceLine;
import weir.testing.Scratch;

class IncludesTest {
    @AutoClose
    private final Scratch scratch = new Scratch();

    private ObjectFile assemble(String text) {
        return new Assembler(Map.of(), Includes.fromDisk(List.of(scratch.resolve("path"))))
                .assemble(SourceFile.of(scratch.resolve("main.s").toString(), text));
    }

    private static Image link(ObjectFile... objects) {
        return new Linker().link(List.of(objects), List.of());
    }

    @Test
    void aFileIsSoughtBesideItsIncluderAndThenOnThePath() {
        scratch.write("sub/a.s", ".include \"b.s\"\n.include \"c.s\"");
        scratch.write("sub/b.s", ".byte 1");
        scratch.write("path/b.s", ".byte 2");
        scratch.write("path/c.s", "\uFEFF.byte 3\r\n.byte 4\r\n");
        assertThat(Programs.flat(link(assemble(START + ".include \"sub/a.s\""))))
                .containsExactly(1, 3, 4, 0);
    }

    @Test
    void anIncludedFileIsOneSourceFileInEveryObject() {
        scratch.write("code.s", "\nnop");
        Image image = link(assemble(START + ".include \"code.s\""), assemble(".include \"code.s\""));
        SourceLine line = image.lines().lineAt(Image.BASE);
        assertThat(line).hasToString(scratch.resolve("code.s") + ":2");
        assertThat(image.lines().lineAt(Image.BASE + 4).file()).isSameAs(line.file());
    }

    @Test
    void incbinTakesAPartOfAFile() {
        scratch.write("blob", "abcde");
        Image image = link(assemble(START + ".data; .incbin \"blob\"; .incbin \"blob\", 3; .incbin \"blob\", 0, 2;"
                + ".incbin \"blob\", 1, 1; .incbin \"blob\", 5"));
        assertThat(Programs.flat(image)).asString().isEqualTo("abcde" + "de" + "ab" + "b");
        assertThatThrownBy(() -> assemble(".incbin \"blob\", 2, 4")).hasMessageContaining("which has 5 bytes");
    }

    @Test
    void theTextOfACFileComesThroughIncludesOrNotAtAll() {
        scratch.write("build/x.c", "int x;\n");
        String source = START + ".file 0 \""
                + scratch.resolve("build").toString().replace("\\", "/") + "\" \"x.c\"; .loc 0 1; nop";
        assertThat(link(assemble(source)).lines().lineAt(Image.BASE).text()).isEqualTo("int x;");
        assertThat(Programs.link(source).lines().lineAt(Image.BASE).text()).isNull();
    }

    @Test
    void missingAndEndlessFilesAreRefused() {
        scratch.write("self.s", ".include \"self.s\"");
        assertThatThrownBy(() -> assemble("\n.include \"gone.s\""))
                .hasMessageContainingAll("main.s:2:1: error", "there is no file gone.s");
        assertThatThrownBy(() -> assemble(".incbin \".\"")).hasMessageContaining("there is no file .");
        assertThatThrownBy(() -> assemble(".include \"a\\0\"")).hasMessageContaining("not a possible file name");
        assertThatThrownBy(() -> assemble(".include \"self.s\"")).hasMessageContaining("limit of 200");
    }
}
