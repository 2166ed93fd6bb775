package weir.heap;

import java.util.ArrayList;
import java.util.List;
import weir.heap.FieldValue.Aim;
import weir.kernel.vm.MemoryInspector;

/** Reads the fields of blocks, and finds where their addresses lead. */
record Headers(MemoryInspector memory, Territory territory, List<Field> fields, Blocks blocks) {
    List<FieldValue> of(Block block) {
        List<FieldValue> values = new ArrayList<>();
        for (Field field : fields) {
            if (field.existsIn(block)) {
                values.add(resolve(field, read(block.address() + field.offset(), field.size())));
            }
        }
        return values;
    }

    private long read(long address, int size) {
        byte[] bytes = memory.read(address, size);
        long value = 0;
        for (int i = bytes.length - 1; i >= 0; i--) {
            value = value << Byte.SIZE | Byte.toUnsignedInt(bytes[i]);
        }
        return value;
    }

    private FieldValue resolve(Field field, long value) {
        if (!field.isAddress() || value <= 0) {
            return new FieldValue(field, value, !field.isAddress() ? Aim.NONE : value == 0 ? Aim.NULL : Aim.MARK, null);
        }
        Block target = blocks.containing(value);
        if (target == null) {
            return new FieldValue(field, value, territory.room(value) > 0 ? Aim.OUTSIDE : Aim.NOWHERE, null);
        }
        long offset = value - target.address();
        boolean exact = offset == 0
                || offset == target.headerSize()
                || fields.stream().anyMatch(other -> other.isAddress() && other.offset() == offset);
        return new FieldValue(field, value, exact ? Aim.BLOCK : Aim.MIDDLE, target);
    }
}
