package weir.heap.check;

import weir.isa.Form;
import weir.isa.Opcode;

/**
 * Which bits of an instruction's result are unwritten, given its operands and their unwritten bits. Every rule is
 * sound: whatever the unwritten bits hold, a bit that it calls written comes out the same. All but the last two are
 * also exact, for operands that do not depend on each other and a shift count that is written.
 */
enum Rule {
    ADD,
    SUBTRACT,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    SHIFT_RIGHT_SIGNED,
    EQUAL,
    LESS,
    LESS_UNSIGNED,
    /** A bit of a product depends on no higher bit of its factors. */
    MULTIPLY,
    /** Any unwritten bit spoils the whole result. This is sound for whatever instruction is added to the table. */
    MIX;

    private static final long LOW_HALF = 0xffff_ffffL;

    static Rule of(Opcode opcode) {
        return switch (opcode.name()) {
            case "add", "addi", "addw", "addiw", "amoadd.w", "amoadd.d" -> ADD;
            case "sub", "subw" -> SUBTRACT;
            case "and", "andi", "amoand.w", "amoand.d" -> AND;
            case "or", "ori", "amoor.w", "amoor.d" -> OR;
            case "xor", "xori", "amoxor.w", "amoxor.d" -> XOR;
            case "sll", "slli", "sllw", "slliw" -> SHIFT_LEFT;
            case "srl", "srli", "srlw", "srliw" -> SHIFT_RIGHT;
            case "sra", "srai", "sraw", "sraiw" -> SHIFT_RIGHT_SIGNED;
            case "beq", "bne" -> EQUAL;
            case "slt", "slti", "blt", "bge" -> LESS;
            case "sltu", "sltiu", "bltu", "bgeu" -> LESS_UNSIGNED;
            case "mul", "mulw" -> MULTIPLY;
            default -> MIX;
        };
    }

    /** Whether it works on the low 32 bits and sign-extends the result. */
    static boolean isNarrow(Opcode opcode) {
        return (opcode.form() == Form.REGISTER || opcode.form() == Form.IMMEDIATE)
                && opcode.name().endsWith("w");
    }

    /** Whether a register taken with itself gives the same whatever it holds, as in {@code xor t0, t0, t0}. */
    boolean cancels() {
        return this == SUBTRACT || this == XOR || this == EQUAL || this == LESS || this == LESS_UNSIGNED;
    }

    /** {@code ua} and {@code ub} are the unwritten bits of {@code a} and {@code b}. */
    long apply(long a, long ua, long b, long ub) {
        long either = ua | ub;
        boolean countKnown = (ub & (Long.SIZE - 1)) == 0;
        return switch (this) {
            // A carry is in doubt where the least and the greatest possible results differ.
            case ADD -> either | (((a & ~ua) + (b & ~ub)) ^ ((a | ua) + (b | ub)));
            case SUBTRACT -> either | (((a & ~ua) - (b | ub)) ^ ((a | ua) - (b & ~ub)));
            case AND -> either & (a | ua) & (b | ub);
            case OR -> either & (~a | ua) & (~b | ub);
            case XOR -> either;
            case SHIFT_LEFT -> countKnown ? ua << b : -1;
            case SHIFT_RIGHT -> countKnown ? ua >>> b : -1;
            case SHIFT_RIGHT_SIGNED -> countKnown ? ua >> b : -1;
            case EQUAL -> either != 0 && ((a ^ b) & ~either) == 0 ? 1 : 0;
            case LESS -> LESS_UNSIGNED.apply(a ^ Long.MIN_VALUE, ua, b ^ Long.MIN_VALUE, ub);
            case LESS_UNSIGNED -> isBelow(a & ~ua, b | ub) == isBelow(a | ua, b & ~ub) ? 0 : 1;
            case MULTIPLY -> (a | ua) == 0 || (b | ub) == 0 ? 0 : either | -either;
            case MIX -> either == 0 ? 0 : -1;
        };
    }

    /** The same for the instructions that {@link #isNarrow} picks. */
    long applyNarrow(long a, long ua, long b, long ub) {
        int count = Integer.SIZE - 1;
        return (int)
                switch (this) {
                    case SHIFT_LEFT, SHIFT_RIGHT -> apply(a, ua & LOW_HALF, b & count, ub & count);
                    case SHIFT_RIGHT_SIGNED -> apply(a, ua << Integer.SIZE >> Integer.SIZE, b & count, ub & count);
                    default -> apply(a & LOW_HALF, ua & LOW_HALF, b & LOW_HALF, ub & LOW_HALF);
                };
    }

    private static boolean isBelow(long a, long b) {
        return Long.compareUnsigned(a, b) < 0;
    }
}
