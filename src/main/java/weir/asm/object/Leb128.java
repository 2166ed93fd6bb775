package weir.asm.object;

import java.util.Arrays;

/** Numbers of varying length: seven bits a byte, the lowest first, with the top bit set on all bytes but the last. */
public final class Leb128 {
    static final int BITS = 7;
    static final int MORE = 0x80;
    private static final int LONGEST = 10;

    private Leb128() {}

    /** The shortest encoding that has at least {@code length} bytes. */
    public static byte[] encode(long value, boolean signed, int length) {
        byte[] bytes = new byte[LONGEST];
        int count = 0;
        boolean more = true;
        while (more) {
            long rest = signed ? value >> BITS : value >>> BITS;
            boolean looksNegative = signed && (value & (MORE >> 1)) != 0;
            more = rest != (looksNegative ? -1 : 0) || count + 1 < length;
            bytes[count++] = (byte) ((value & (MORE - 1)) | (more ? MORE : 0));
            value = rest;
        }
        return Arrays.copyOf(bytes, count);
    }
}
