package weir.cpu;

/**
 * The M extension. Division never traps: by zero it gives all ones and leaves the dividend as the remainder, and the
 * most negative number over -1 wraps around, as it does in Java.
 */
final class Multiplication {
    private Multiplication() {}

    static long mul(long rs1, long rs2) {
        return rs1 * rs2;
    }

    static long mulh(long rs1, long rs2) {
        return Math.multiplyHigh(rs1, rs2);
    }

    /** Read as unsigned, a negative factor is greater by 2^64, which adds the other factor to the high half. */
    static long mulhsu(long rs1, long rs2) {
        return mulh(rs1, rs2) + (rs2 < 0 ? rs1 : 0);
    }

    static long mulhu(long rs1, long rs2) {
        return mulhsu(rs1, rs2) + (rs1 < 0 ? rs2 : 0);
    }

    static long div(long rs1, long rs2) {
        return rs2 == 0 ? -1 : rs1 / rs2;
    }

    static long divu(long rs1, long rs2) {
        return rs2 == 0 ? -1 : Long.divideUnsigned(rs1, rs2);
    }

    static long rem(long rs1, long rs2) {
        return rs2 == 0 ? rs1 : rs1 % rs2;
    }

    static long remu(long rs1, long rs2) {
        return rs2 == 0 ? rs1 : Long.remainderUnsigned(rs1, rs2);
    }

    static long mulw(long rs1, long rs2) {
        return (int) (rs1 * rs2);
    }

    static long divw(long rs1, long rs2) {
        return (int) div(signed32(rs1), signed32(rs2));
    }

    static long divuw(long rs1, long rs2) {
        return (int) div(unsigned32(rs1), unsigned32(rs2));
    }

    static long remw(long rs1, long rs2) {
        return (int) rem(signed32(rs1), signed32(rs2));
    }

    static long remuw(long rs1, long rs2) {
        return (int) rem(unsigned32(rs1), unsigned32(rs2));
    }

    private static long signed32(long value) {
        return (int) value;
    }

    private static long unsigned32(long value) {
        return value & 0xffff_ffffL;
    }
}
