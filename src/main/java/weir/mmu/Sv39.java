package weir.mmu;

import weir.memory.Page;

/**
 * The shape of a virtual address.
 *
 * <pre>
 *   63 ........ 39 | 38 ... 30 | 29 ... 21 | 20 ... 12 | 11 .... 0
 *   copies of 38   |  level 2  |  level 1  |  level 0  |  offset
 * </pre>
 */
public final class Sv39 {
    public static final int LEVELS = 3;
    public static final int ROOT_LEVEL = LEVELS - 1;
    public static final int INDEX_BITS = 9;
    public static final int ENTRIES = 1 << INDEX_BITS;
    public static final int ADDRESS_BITS = Page.SHIFT + LEVELS * INDEX_BITS;

    /** User programs have the lower half: 256 GiB. */
    public static final long USER_END = 1L << (ADDRESS_BITS - 1);

    private Sv39() {}

    /** Whether the unused high bits all copy bit 38. No other address can be translated. */
    public static boolean isCanonical(long address) {
        return address >= -USER_END && address < USER_END;
    }

    /** Which entry of a table at this level the address selects. */
    public static int index(long address, int level) {
        return (int) (address >>> shift(level)) & (ENTRIES - 1);
    }

    /** How many bytes of addresses one entry at this level stands for: 4 KiB, 2 MiB or 1 GiB. */
    public static long span(int level) {
        return 1L << shift(level);
    }

    /** The physical address of the entry that the address selects in the table held by a frame. */
    static long slot(long tableFrame, long address, int level) {
        return (tableFrame << Page.SHIFT) + (long) index(address, level) * Pte.BYTES;
    }

    private static int shift(int level) {
        return Page.SHIFT + level * INDEX_BITS;
    }
}
