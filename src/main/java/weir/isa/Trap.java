package weir.isa;

/**
 * Abandons an instruction and hands control to the kernel. Traps are precise: when one is thrown the instruction has
 * changed no register and no byte, so it can be run again.
 */
public final class Trap extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Kind {
        PAGE_FAULT,
        MISALIGNED,
        /** An atomic must be aligned even where other accesses may be split. */
        MISALIGNED_ATOMIC,
        ILLEGAL_INSTRUCTION,
        ECALL,
        EBREAK,
        /** A debugger's trigger matched the access. The guest never learns of it. */
        WATCHED,
        /** An observer wants the machine to be able to stop here. The instruction is simply tried again. */
        HELD
    }

    private final Kind kind;
    private final Access access;
    private final long address;
    private final int size;

    /** A trap raised by an access to memory. */
    public Trap(Kind kind, Access access, long address, int size) {
        super(null, null, false, false);
        this.kind = kind;
        this.access = access;
        this.address = address;
        this.size = size;
    }

    /** A trap raised by the instruction itself. */
    public Trap(Kind kind) {
        this(kind, Access.FETCH, 0, 0);
    }

    public Kind kind() {
        return kind;
    }

    public Access access() {
        return access;
    }

    /** The first byte that could not be reached, which for an access across two pages may lie in the second. */
    public long address() {
        return address;
    }

    public int size() {
        return size;
    }
}
