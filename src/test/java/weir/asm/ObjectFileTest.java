package weir.asm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import weir.image.Image;
import weir.image.SourceFile;

class ObjectFileTest {
    private static final String ACCEPTED = Programs.resource("corpus/syntax/accepted.s");

    private static byte[] stored(ObjectFile object) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        object.writeTo(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static DataInput input(byte[] bytes) {
        return new DataInputStream(new ByteArrayInputStream(bytes));
    }

    @Test
    void itListsWhatItOffersAndNeeds() {
        ObjectFile object = Programs.assemble(
                "a.s", ".globl a, unused; .weak b, soft; .comm c, 4; a: b: local: .dword local, needed, soft, a");
        assertThat(object.definedGlobals()).containsExactlyInAnyOrder("a", "b", "c");
        assertThat(object.undefinedSymbols()).containsExactly("needed");
    }

    @Test
    void theStoredFormLinksToTheSameImage() throws IOException {
        ObjectFile object = Programs.assemble(
                "é.s", ACCEPTED + "LOW = 1 << 63; HIGH = ~LOW; .comm c, 9; .text; .option pic; la a0, c");
        Image direct = new Linker().link(List.of(object), List.of());
        Image restored = new Linker().link(List.of(ObjectFile.readFrom(input(stored(object)))), List.of());
        assertThat(Programs.flat(restored)).isEqualTo(Programs.flat(direct));
        assertThat(restored.sections()).isEqualTo(direct.sections());
        assertThat(restored.symbols().all()).isEqualTo(direct.symbols().all());
        assertThat(restored.lines()).hasToString(direct.lines().toString());
        assertThat(restored.lines().lineAt(Image.BASE).text()).startsWith("_start:");
    }

    @Test
    void aBundledSourceIsStoredByName() throws IOException {
        SourceFile source = SourceFile.bundled("libc/strlen.s");
        byte[] stored = stored(new Assembler(Map.of(), Includes.NONE).assemble(source));
        assertThat(stored.length).isLessThan(source.text().length());
        Image image = new Linker()
                .link(List.of(ObjectFile.readFrom(input(stored)), Programs.assemble("a.s", Programs.START)), List.of());
        assertThat(image.lines().lineAt(Image.BASE).file().isBundled()).isTrue();
    }

    @Test
    void readingAndLinkingNeedNoParser() throws Exception {
        URL classes = Linker.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader withoutAntlr =
                new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader())) {
            Object object = withoutAntlr
                    .loadClass(ObjectFile.class.getName())
                    .getMethod("readFrom", DataInput.class)
                    .invoke(null, input(stored(Programs.assemble("a.s", ACCEPTED))));
            Class<?> linker = withoutAntlr.loadClass(Linker.class.getName());
            Object image = linker.getMethod("link", List.class, List.class)
                    .invoke(linker.getConstructor().newInstance(), List.of(object), List.of());
            assertThat(image.getClass().getMethod("entry").invoke(image)).isEqualTo(Image.BASE);
        }
    }
}
