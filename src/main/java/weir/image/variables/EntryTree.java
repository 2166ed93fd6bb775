package weir.image.variables;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weir.image.ByteReader;
import weir.image.ByteReader.Damaged;
import weir.image.DebugSections;

/** Parses .debug_info, of DWARF 4 or 5, into a tree of entries for each source file. */
final class EntryTree {
    /** A length field of this value says that the unit's lengths and offsets have 64 bits. */
    private static final long WIDE_UNIT = 0xffffffffL;

    private static final int COMPILATION_UNIT = 1;
    private static final int DEEPEST = 200;

    /** Entries share strings, lists and abbreviations, so the size of the sections is too weak a bound on the work. */
    private static final int MOST_STEPS = 3_000_000;

    private record Field(int attribute, int form, long constant) {}

    /** The shape that many entries share. Each starts with the number of its own. */
    private record Abbreviation(int tag, boolean hasChildren, List<Field> fields) {}

    final DebugSections sections;
    final List<Unit> units = new ArrayList<>();

    private final Map<Long, Entry> byOffset = new HashMap<>();
    private long steps;

    EntryTree(DebugSections sections) {
        this.sections = sections;
        ByteReader info = sections.named(".debug_info");
        while (info.remaining() > 0) {
            long start = (long) info.size() - info.remaining();
            long length = info.u32();
            boolean wide = length == WIDE_UNIT;
            ByteReader in = info.take(wide ? info.u64() : length);
            readUnit(in, start, info.size() - info.remaining(), wide ? Long.BYTES : Integer.BYTES);
        }
    }

    Entry at(long offset) {
        Entry entry = byOffset.get(offset);
        if (entry == null) {
            throw new Damaged();
        }
        return entry;
    }

    void spend(long count) {
        steps += count;
        if (steps > MOST_STEPS) {
            throw new Damaged();
        }
    }

    private void readUnit(ByteReader in, long start, long end, int offsetBytes) {
        int version = in.u16();
        if (version != 4 && !(version == 5 && in.u8() == COMPILATION_UNIT)) {
            return;
        }
        // The size of an address, which is 8, comes before the abbreviations' offset in DWARF 5, and after it in 4.
        Map<Long, Abbreviation> abbreviations = abbreviations(
                in.take(offsetBytes + 1).from(version == 5 ? 1 : 0).unsigned(offsetBytes));
        Unit unit = new Unit(this, version, offsetBytes);
        Deque<List<Entry>> open = new ArrayDeque<>(List.of(unit.roots));
        do {
            long offset = end - in.remaining();
            long code = in.uleb();
            if (code == 0) {
                open.pop();
                continue;
            }
            Abbreviation shape = abbreviations.get(code);
            if (shape == null || open.size() > DEEPEST) {
                throw new Damaged();
            }
            spend(1 + shape.fields.size());
            Entry entry = new Entry(unit, shape.tag);
            for (Field field : shape.fields) {
                entry.attributes.put(
                        field.attribute,
                        field.form == Attribute.IMPLICIT_CONST
                                ? new Attribute.Constant(field.constant)
                                : Attribute.read(in, field.form, start, offsetBytes));
            }
            byOffset.put(offset, entry);
            open.element().add(entry);
            if (shape.hasChildren) {
                open.push(entry.children);
            }
        } while (open.size() > 1);
        if (!unit.roots.isEmpty()) {
            units.add(unit);
        }
    }

    private Map<Long, Abbreviation> abbreviations(long offset) {
        ByteReader in = sections.named(".debug_abbrev").from(offset);
        Map<Long, Abbreviation> table = new HashMap<>();
        for (long code = in.uleb(); code != 0; code = in.uleb()) {
            Abbreviation shape = new Abbreviation((int) in.uleb(), in.u8() != 0, new ArrayList<>());
            for (Field field = field(in); field.attribute != 0; field = field(in)) {
                shape.fields.add(field);
            }
            table.put(code, shape);
        }
        return table;
    }

    private Field field(ByteReader in) {
        spend(1);
        int attribute = (int) in.uleb();
        int form = (int) in.uleb();
        return new Field(attribute, form, form == Attribute.IMPLICIT_CONST ? in.sleb() : 0);
    }
}
