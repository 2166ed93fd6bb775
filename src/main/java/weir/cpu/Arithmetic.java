package weir.cpu;

/**
 * RV64I's arithmetic and logic. Java's shifts, like RISC-V's, use only the low 6 bits of their count (5 for an {@code
 * int}), and widening an {@code int} sign-extends it, which is just what the 32-bit instructions ask for.
 */
final class Arithmetic {
    private Arithmetic() {}

    static long add(long rs1, long rs2) {
        return rs1 + rs2;
    }

    static long sub(long rs1, long rs2) {
        return rs1 - rs2;
    }

    static long sll(long rs1, long rs2) {
        return rs1 << rs2;
    }

    static long slt(long rs1, long rs2) {
        return rs1 < rs2 ? 1 : 0;
    }

    static long sltu(long rs1, long rs2) {
        return Control.bltu(rs1, rs2) ? 1 : 0;
    }

    static long xor(long rs1, long rs2) {
        return rs1 ^ rs2;
    }

    static long srl(long rs1, long rs2) {
        return rs1 >>> rs2;
    }

    static long sra(long rs1, long rs2) {
        return rs1 >> rs2;
    }

    static long or(long rs1, long rs2) {
        return rs1 | rs2;
    }

    static long and(long rs1, long rs2) {
        return rs1 & rs2;
    }

    static long addi(long rs1, long imm) {
        return rs1 + imm;
    }

    static long slti(long rs1, long imm) {
        return slt(rs1, imm);
    }

    static long sltiu(long rs1, long imm) {
        return sltu(rs1, imm);
    }

    static long xori(long rs1, long imm) {
        return rs1 ^ imm;
    }

    static long ori(long rs1, long imm) {
        return rs1 | imm;
    }

    static long andi(long rs1, long imm) {
        return rs1 & imm;
    }

    static long slli(long rs1, long shamt) {
        return rs1 << shamt;
    }

    static long srli(long rs1, long shamt) {
        return rs1 >>> shamt;
    }

    static long srai(long rs1, long shamt) {
        return rs1 >> shamt;
    }

    static long lui(long pc, long imm) {
        return imm;
    }

    static long auipc(long pc, long imm) {
        return pc + imm;
    }

    static long addw(long rs1, long rs2) {
        return (int) (rs1 + rs2);
    }

    static long subw(long rs1, long rs2) {
        return (int) (rs1 - rs2);
    }

    static long sllw(long rs1, long rs2) {
        return (int) (rs1 << (rs2 & 31));
    }

    static long srlw(long rs1, long rs2) {
        int shifted = (int) rs1 >>> (int) rs2;
        return shifted;
    }

    static long sraw(long rs1, long rs2) {
        return (int) rs1 >> (int) rs2;
    }

    static long addiw(long rs1, long imm) {
        return addw(rs1, imm);
    }

    static long slliw(long rs1, long shamt) {
        return sllw(rs1, shamt);
    }

    static long srliw(long rs1, long shamt) {
        return srlw(rs1, shamt);
    }

    static long sraiw(long rs1, long shamt) {
        return sraw(rs1, shamt);
    }
}
