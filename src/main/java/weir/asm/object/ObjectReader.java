package weir.asm.object;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.image.LineTable;
import weir.image.SourceFile;
import weir.image.SourceLine;
import weir.image.Symbol;

/** Reads what {@link ObjectWriter} wrote. It trusts its input, which is part of the jar. */
public final class ObjectReader {
    private final byte[] in;
    private final List<SourceFile> files = new ArrayList<>();
    private int position;

    private ObjectReader(byte[] in) {
        this.in = in;
    }

    public static ObjectCode read(DataInput source) throws IOException {
        byte[] bytes = new byte[source.readInt()];
        source.readFully(bytes);
        return new ObjectReader(bytes).code();
    }

    private ObjectCode code() {
        String name = string();
        List<InputSection> sections = new ArrayList<>();
        InputSection.Kind[] uses = InputSection.Kind.values();
        for (int left = index(); left > 0; left--) {
            sections.add(new InputSection(string(), uses[index()], number(), number(), bytes(), relocations(), rows()));
        }
        List<ObjectSymbol> symbols = new ArrayList<>();
        ObjectSymbol.Binding[] bindings = ObjectSymbol.Binding.values();
        Symbol.Kind[] kinds = Symbol.Kind.values();
        for (int left = index(); left > 0; left--) {
            symbols.add(
                    new ObjectSymbol(string(), bindings[index()], index(), number(), number(), kinds[index()], line()));
        }
        return new ObjectCode(name, sections, symbols);
    }

    private List<Relocation> relocations() {
        List<Relocation> relocations = new ArrayList<>();
        Slot[] slots = Slot.values();
        for (int left = index(); left > 0; left--) {
            relocations.add(new Relocation(number(), slots[index()], index(), index(), number(), flag(), line()));
        }
        return relocations;
    }

    private LineTable rows() {
        List<LineTable.Row> rows = new ArrayList<>();
        long end = 0;
        for (int left = index(); left > 0; left--) {
            long start = end + number();
            end = start + number();
            rows.add(new LineTable.Row(start, end, requireNonNull(line()), flag()));
        }
        return new LineTable(rows);
    }

    private @Nullable SourceLine line() {
        int file = index();
        if (file == files.size()) {
            String name = string();
            files.add(flag() ? SourceFile.bundled(name) : SourceFile.of(name, string()));
        }
        return file < 0 ? null : new SourceLine(files.get(file), index());
    }

    private String string() {
        return new String(bytes(), UTF_8);
    }

    private byte[] bytes() {
        int length = index();
        position += length;
        return Arrays.copyOfRange(in, position - length, position);
    }

    private boolean flag() {
        return number() != 0;
    }

    private int index() {
        return (int) number();
    }

    private long number() {
        long value = 0;
        int shift = 0;
        int next;
        do {
            next = in[position++];
            value |= (long) (next & (Leb128.MORE - 1)) << shift;
            shift += Leb128.BITS;
        } while ((next & Leb128.MORE) != 0);
        int spare = Math.max(0, Long.SIZE - shift);
        return value << spare >> spare;
    }
}
