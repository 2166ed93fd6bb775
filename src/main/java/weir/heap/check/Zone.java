package weir.heap.check;

/** Whose a byte of memory is. Each zone is one bit, so that a single mask tests all the bytes of an access. */
final class Zone {
    /** Globals, the stack, and what the program itself got from the kernel. */
    static final int PROGRAM = 0;

    /** Inside a block that the program holds. */
    static final int BLOCK = 1;

    /** Headers, padding and free space. */
    static final int ALLOCATOR = 2;

    /** From the break to the end of its page. */
    static final int NO_MANS_LAND = 4;

    /** The zones that the program must keep out of. */
    static final int OFF_LIMITS = ALLOCATOR | NO_MANS_LAND;

    static final int ANY = BLOCK | OFF_LIMITS;

    private Zone() {}
}
