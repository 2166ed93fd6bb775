package weir.image;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import weir.image.LineTable.Row;

/** A small program made by hand, so that the ELF tests need no assembler, and ways to compare images. */
final class Executables {
    static final String GREETING = "hello\n";
    static final int EXIT_STATUS = 42;

    private Executables() {}

    /** Prints from read-only data, and exits with a word of data plus a word of bss. */
    static Image greeter() {
        int[] words = {
            0x00100513, // li a0, 1
            0x000115b7, // lui a1, 0x11
            0x00600613, // li a2, 6
            0x04000893, // li a7, 64
            0x00000073, // ecall
            0x000122b7, // lui t0, 0x12
            0x0002b503, // ld a0, 0(t0)
            0x0082b303, // ld t1, 8(t0)
            0x00650533, // add a0, a0, t1
            0x05d00893, // li a7, 93
            0x00000073, // ecall
        };
        ByteBuffer text = ByteBuffer.allocate(4 * words.length).order(LITTLE_ENDIAN);
        text.asIntBuffer().put(words);
        List<Segment> segments = List.of(
                new Segment(0x10000, 44, text.array(), false, true),
                new Segment(0x11000, 6, GREETING.getBytes(US_ASCII), false, false),
                new Segment(0x12000, 0x2008, new byte[] {EXIT_STATUS, 0, 0, 0, 0, 0, 0, 0}, true, false));
        List<Section> sections = List.of(
                new Section(".text", 0x10000, 44, Section.Kind.TEXT),
                new Section(".rodata", 0x11000, 6, Section.Kind.READ_ONLY),
                new Section(".data", 0x12000, 8, Section.Kind.DATA),
                new Section(".bss", 0x12008, 0x2000, Section.Kind.BSS));
        List<Symbol> symbols = List.of(
                new Symbol("leave", 0x10014, 0, Symbol.Kind.LABEL, false),
                new Symbol("grüße", 0x11000, 6, Symbol.Kind.OBJECT, false),
                new Symbol("MINUS_ONE", -1, 0, Symbol.Kind.CONSTANT, false),
                new Symbol("_start", 0x10000, 44, Symbol.Kind.FUNCTION, true),
                new Symbol("zeros", 0x12008, 0x2000, Symbol.Kind.OBJECT, true),
                new Symbol("_end", 0x14008, 0, Symbol.Kind.CONSTANT, true));
        SourceFile own = SourceFile.of("lab/greeter.s", "");
        LineTable lines = new LineTable(List.of(
                new Row(0x10000, 0x10008, new SourceLine(own, 300), true),
                new Row(0x10008, 0x10010, new SourceLine(own, 7), false),
                new Row(0x10014, 0x1002c, new SourceLine(SourceFile.bundled("libc/start.s"), 12), true)));
        return new Image(0x10000, segments, sections, new SymbolTable(symbols, sections), lines);
    }

    /** The rows as text, since source files are compared by identity. */
    static List<String> rows(Image image) {
        return image.lines().rows().stream()
                .map(row -> "%x-%x %s%s%s"
                        .formatted(
                                row.start(),
                                row.end(),
                                row.line(),
                                row.line().file().isBundled() ? " bundled" : "",
                                row.statement() ? " statement" : ""))
                .toList();
    }
}
