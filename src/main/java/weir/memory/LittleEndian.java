package weir.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Numbers of 1, 2, 4 or 8 bytes in a byte array. With a constant size, each method compiles to a single move. */
public final class LittleEndian {
    private static final VarHandle SHORTS = view(short[].class);
    private static final VarHandle INTS = view(int[].class);
    private static final VarHandle LONGS = view(long[].class);

    private LittleEndian() {}

    private static VarHandle view(Class<?> type) {
        return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.LITTLE_ENDIAN);
    }

    /** The number, sign-extended. */
    public static long get(byte[] bytes, int offset, int size) {
        if (size == Long.BYTES) {
            return (long) LONGS.get(bytes, offset);
        }
        if (size == Integer.BYTES) {
            return (int) INTS.get(bytes, offset);
        }
        return size == Short.BYTES ? (short) SHORTS.get(bytes, offset) : bytes[offset];
    }

    public static void put(byte[] bytes, int offset, int size, long value) {
        if (size == Long.BYTES) {
            LONGS.set(bytes, offset, value);
        } else if (size == Integer.BYTES) {
            INTS.set(bytes, offset, (int) value);
        } else if (size == Short.BYTES) {
            SHORTS.set(bytes, offset, (short) value);
        } else {
            bytes[offset] = (byte) value;
        }
    }
}
