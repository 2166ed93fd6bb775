package weir.heap.check;

import java.util.Locale;

/** What the checker can find. Scripts rely on the names. */
public enum Kind {
    HEAP_OVERFLOW,
    HEAP_UNDERFLOW,
    USE_AFTER_FREE,
    DOUBLE_FREE,
    INVALID_FREE,
    UNINITIALISED_READ,
    NO_MANS_LAND,
    LEAK,
    MISALIGNED_BLOCK,
    OVERLAPPING_BLOCKS,
    UNUSABLE_BLOCK,
    CLOBBERED_BLOCK,
    CALLOC_NOT_ZEROED,
    REALLOC_LOST_BYTES,
    CLOBBERED_REGISTER;

    /** Whether it is one of the allocator's mistakes, which are listed after the program's. */
    boolean blamesAllocator() {
        return compareTo(LEAK) > 0;
    }

    /** As in {@code use-after-free}. */
    public String text() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
