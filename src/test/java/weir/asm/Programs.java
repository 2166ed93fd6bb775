package weir.asm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weir.image.Image;
import weir.image.Segment;
import weir.image.SourceFile;
import weir.text.UserError;

/** Short ways for a test to assemble and link text. */
final class Programs {
    /** Goes in front of a fragment that has no entry point, without moving its line numbers. */
    static final String START = ".globl _start; _start: ";

    private Programs() {}

    static ObjectFile assemble(String name, String text) {
        return new Assembler(Map.of(), Includes.NONE).assemble(SourceFile.of(name, text));
    }

    /** Links files named a.s, b.s and so on. */
    static Image link(List<Archive> archives, String... texts) {
        List<ObjectFile> objects = new ArrayList<>();
        for (String text : texts) {
            objects.add(assemble((char) ('a' + objects.size()) + ".s", text));
        }
        return new Linker().link(objects, archives);
    }

    static Image link(String... texts) {
        return link(List.of(), texts);
    }

    static String refusal(List<Archive> archives, String... texts) {
        return assertThrows(UserError.class, () -> link(archives, texts)).getMessage();
    }

    static String refusal(String... texts) {
        return refusal(List.of(), texts);
    }

    static Archive archive(String... members) {
        Map<String, ObjectFile> index = new LinkedHashMap<>();
        for (String text : members) {
            ObjectFile member = assemble("member.s", text);
            member.definedGlobals().forEach(symbol -> index.putIfAbsent(symbol, member));
        }
        return new Archive() {
            @Override
            public ObjectFile memberDefining(String symbol) {
                return index.get(symbol);
            }

            @Override
            public Collection<String> symbols() {
                return index.keySet();
            }
        };
    }

    /** The initialised bytes from {@link Image#BASE} on, as {@code objcopy -O binary} would write them. */
    static byte[] flat(Image image) {
        byte[] flat = {};
        for (Segment segment : image.segments()) {
            int start = (int) (segment.address() - Image.BASE);
            if (segment.bytes().length > 0) {
                flat = Arrays.copyOf(flat, start + segment.bytes().length);
                System.arraycopy(segment.bytes(), 0, flat, start, segment.bytes().length);
            }
        }
        return flat;
    }

    static long address(Image image, String symbol) {
        return image.symbols().named(symbol).value();
    }

    static long read(Image image, long address, int bytes) {
        long value = 0;
        for (int i = bytes - 1; i >= 0; i--) {
            value = value << 8 | (image.byteAt(address + i) & 0xff);
        }
        return value;
    }

    static long doubleWordAt(Image image, String symbol) {
        return read(image, address(image, symbol), 8);
    }

    static String resource(String path) {
        try (InputStream in = Programs.class.getResourceAsStream("/" + path)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
