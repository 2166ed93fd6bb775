package weir.memory;

/** Arithmetic on the 4 KiB units of both virtual and physical memory. */
public final class Page {
    public static final int SHIFT = 12;
    public static final int SIZE = 1 << SHIFT;

    private Page() {}

    public static long number(long address) {
        return address >>> SHIFT;
    }

    public static int offset(long address) {
        return (int) address & (SIZE - 1);
    }

    public static long floor(long address) {
        return address & -SIZE;
    }

    /** Wraps around to 0 within the last page of the 64-bit range. */
    public static long ceiling(long address) {
        return floor(address + SIZE - 1);
    }

    /** How many of the {@code length} bytes at the address lie in its page. */
    public static int within(long address, long length) {
        return (int) Math.min(length, SIZE - offset(address));
    }
}
