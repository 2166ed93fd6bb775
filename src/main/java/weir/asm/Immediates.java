package weir.asm;

import weir.asm.syntax.Argument;
import weir.asm.syntax.Problem;
import weir.isa.Encoding;
import weir.isa.InstructionSet;
import weir.isa.Opcode;
import weir.isa.Operand;

/** Puts a constant operand in its field, or explains why it does not fit. */
final class Immediates {
    private static final int UPPER_SHIFT = 12;
    private static final int UPPER_BITS = 20;
    private static final int LOW_RANGE = 1 << 12;

    private Immediates() {}

    static int insert(int word, Opcode opcode, Operand operand, long value, Argument argument) {
        Encoding encoding = opcode.encoding();
        if (operand == Operand.UPPER) {
            if (value >>> UPPER_BITS != 0) {
                throw argument.problem(
                        "the value does not fit in 20 bits: the range is 0 to 0xfffff",
                        opcode.name() + " shifts its operand left by 12. To load a whole constant, use li.");
            }
            return encoding.insert(word, operand.field(), value << UPPER_SHIFT);
        }
        if (operand == Operand.BASE ? value != 0 : !encoding.fits(operand.field(), value)) {
            throw outOfRange(opcode, operand, value, argument);
        }
        return operand == Operand.BASE ? word : encoding.insert(word, operand.field(), value);
    }

    private static Problem outOfRange(Opcode opcode, Operand operand, long value, Argument argument) {
        long most = (1L << opcode.encoding().width(operand.field())) - 1;
        return switch (operand) {
            case IMM -> argument.problem(value + " does not fit: the range is -2048 to 2047", otherWays(opcode, value));
            case ADDRESS ->
                argument.problem(
                        "the offset is out of range: it is " + value + ", and the range is -2048 to 2047",
                        "Load the offset with li, add it to the base register, and use an offset of 0.");
            case BASE -> argument.problem(opcode.name() + " takes no offset", "Add the offset to the register first.");
            case SHAMT ->
                argument.problem(
                        "the shift must be 0 to " + most + ", and it is " + value,
                        opcode.name() + " works on " + (most + 1) + " bits.");
            default -> argument.problem("this must be 0 to " + most + ", and it is " + value, "");
        };
    }

    private static String otherWays(Opcode opcode, long value) {
        String withRegister = opcode.name().replace("i", "");
        String general = "load the value into a register with li"
                + (InstructionSet.RV64.named(withRegister) == null ? "" : ", and use " + withRegister) + ".";
        if (value > 0 && value < LOW_RANGE) {
            return "For these 12 bits, sign-extended, write " + (value - LOW_RANGE) + ". Otherwise " + general;
        }
        if (value == Integer.toUnsignedLong((int) LoadImmediate.low(value))) {
            return "Registers have 64 bits, so this is not " + (int) value + ". Write that, or " + general;
        }
        return "Instead, " + general;
    }
}
