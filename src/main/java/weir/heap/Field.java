package weir.heap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import weir.image.Symbol;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.MemoryInspector;
import weir.text.Printable;

/**
 * One row of an allocator's {@code heap_fields}.
 *
 * @param offset from the start of a block; past the header, the field exists only while the block is free
 * @param name safe to print
 */
public record Field(int offset, int size, Kind kind, String name) {
    /** In the order of their numbers in the table. */
    public enum Kind {
        NUMBER,
        ADDRESS,
        BITS,
        /** An address that the allocator's search follows. */
        FOLLOWED
    }

    private static final int ROW_START = 3;
    private static final int MOST_FIELDS = 16;
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_SHOWN = 20;

    /** The table is the guest's, and may hold anything. It is read up to the first row that makes no sense. */
    static List<Field> allIn(GuestProcess process) {
        Symbol table = process.image().symbols().named("heap_fields");
        if (table == null) {
            return List.of();
        }
        MemoryInspector memory = process.inspector();
        List<Field> fields = new ArrayList<>();
        for (long at = table.value(); fields.size() < MOST_FIELDS; ) {
            byte[] row = memory.read(at, ROW_START);
            byte[] name = memory.readString(at + ROW_START, LONGEST_NAME);
            if (row.length < ROW_START || !isSensible(row[1], row[2]) || name.length == LONGEST_NAME) {
                break;
            }
            fields.add(new Field(Byte.toUnsignedInt(row[0]), row[1], Kind.values()[row[2]], shown(name)));
            at += ROW_START + name.length + 1;
        }
        return fields;
    }

    private static boolean isSensible(int size, int kind) {
        return size > 0 && size <= Long.BYTES && kind >= 0 && kind < Kind.values().length;
    }

    private static String shown(byte[] name) {
        String text = Printable.of(new String(name, UTF_8).replace('\t', ' '));
        return text.length() <= LONGEST_SHOWN ? text : text.substring(0, LONGEST_SHOWN - 3) + "...";
    }

    public boolean isAddress() {
        return kind == Kind.ADDRESS || kind == Kind.FOLLOWED;
    }

    public boolean existsIn(Block block) {
        return offset + size <= (block.used() ? block.headerSize() : block.size());
    }
}
