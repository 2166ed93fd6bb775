package weir.isa;

/** The variable parts of an instruction word. */
public enum Field {
    RD(5),
    RS1(5),
    RS2(5),
    /** The one signed field. Its value is the number that the instruction works with: lui's ends in 12 zero bits. */
    IMM(0),
    SHAMT(0),
    CSR(0),
    UIMM(5),
    /** An atomic's ordering: 2 for acquire, 1 for release. */
    AQRL(2),
    /** A fence's mode: 8 makes it {@code fence.tso}. */
    FM(0),
    PRED(4),
    SUCC(4);

    /** In bits, or 0 where each encoding lists the bits that it holds. */
    final int width;

    Field(int width) {
        this.width = width;
    }
}
