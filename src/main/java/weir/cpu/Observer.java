package weir.cpu;

/**
 * Sees every instruction of a hart, in the packed form that {@link Decoded} reads. An observed hart runs a loop of its
 * own, so one without an observer pays nothing.
 */
public interface Observer {
    /**
     * The instruction at the hart's pc is about to be tried. If it traps it may be tried again, so nothing that lasts
     * should be done here. Row 0 is no instruction: the slot has yet to be decoded. To let the machine stop with the
     * instruction still undone, throw a trap of the kind {@code HELD}.
     */
    void before(long decoded);

    /** It has completed. This is not called for those that the kernel completes: {@code ecall} and {@code ebreak}. */
    void after(long decoded);
}
