package weir.asm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import weir.asm.syntax.Argument;
import weir.asm.syntax.ArgumentReader;
import weir.asm.syntax.ArgumentReader.Piece;
import weir.asm.syntax.Characters;
import weir.asm.syntax.Statement;
import weir.isa.Instruction;
import weir.isa.Opcode;

/** {@code .insn}, which spells an instruction by its fields: {@code .insn r 0x33, 0, 0, a0, a1, a2} is an add. */
final class RawInstruction {
    private static final String USAGE = "WORD, or a format (r, i, s, b, u or j), the fixed fields and the operands";

    /** The major opcodes, as the manual's opcode map names them. */
    private static final Map<String, Integer> MAJOR_OPCODES = Map.ofEntries(
            Map.entry("LOAD", 0x03),
            Map.entry("CUSTOM_0", 0x0b),
            Map.entry("MISC_MEM", 0x0f),
            Map.entry("OP_IMM", 0x13),
            Map.entry("AUIPC", 0x17),
            Map.entry("OP_IMM_32", 0x1b),
            Map.entry("STORE", 0x23),
            Map.entry("CUSTOM_1", 0x2b),
            Map.entry("AMO", 0x2f),
            Map.entry("OP", 0x33),
            Map.entry("LUI", 0x37),
            Map.entry("OP_32", 0x3b),
            Map.entry("CUSTOM_2", 0x5b),
            Map.entry("BRANCH", 0x63),
            Map.entry("JALR", 0x67),
            Map.entry("JAL", 0x6f),
            Map.entry("SYSTEM", 0x73),
            Map.entry("CUSTOM_3", 0x7b));

    /** The fixed fields in the order written: opcode, funct3 and funct7. */
    private static final List<Integer> LOWEST_BITS = List.of(0, 12, 25);

    private static final List<Integer> WIDTHS = List.of(7, 3, 7);

    private final Unit unit;
    private final Encoder encoder;

    RawInstruction(Unit unit, Encoder encoder) {
        this.unit = unit;
        this.encoder = encoder;
    }

    void emit(Statement statement) {
        String operands = statement.operands();
        String format = operands.substring(0, Characters.endOfName(operands, 0));
        switch (format) {
            case "r" -> emit(statement, format, 3, "add");
            case "i" -> emit(statement, format, 2, "addi", "ld");
            case "s" -> emit(statement, format, 2, "sd");
            case "b", "sb" -> emit(statement, format, 2, "beq");
            case "u" -> emit(statement, format, 1, "lui");
            case "j", "uj" -> emit(statement, format, 1, "jal");
            default -> {
                List<Argument> arguments = unit.arguments(1, 2, USAGE);
                Argument value = arguments.get(arguments.size() - 1);
                long word = field(value, Integer.SIZE);
                if ((word & 3) != 3
                        || (arguments.size() == 2 && unit.constant(arguments.get(0)) != Instruction.BYTES)) {
                    throw value.problem("Weir has only 4-byte instructions, whose low two bits are set", "");
                }
                unit.sections.put(word, Instruction.BYTES);
            }
        }
    }

    /** Borrows the operands and the layout of whichever example of the format fits. */
    private void emit(Statement statement, String format, int fixedFields, String... examples) {
        List<Piece> pieces = ArgumentReader.pieces(statement);
        Piece first = pieces.get(0);
        pieces.set(0, new Piece(first.text().substring(format.length()).strip(), first.at()));
        List<Argument> arguments = new ArrayList<>();
        for (Piece piece : pieces) {
            arguments.add(unit.reader.parse(piece));
        }
        List<Argument> operands = arguments.subList(Math.min(fixedFields, arguments.size()), arguments.size());
        for (String example : examples) {
            if (Signature.of(example).get(0).admits(operands)) {
                Opcode opcode = Encoder.opcode(example);
                int word = 0;
                for (int i = 0; i < fixedFields; i++) {
                    word |= (int) field(arguments.get(i), WIDTHS.get(i)) << LOWEST_BITS.get(i);
                }
                encoder.emit(opcode, word, operands);
                return;
            }
        }
        throw unit.usage(USAGE);
    }

    private long field(Argument argument, int width) {
        Integer major = MAJOR_OPCODES.get(argument.text());
        long value = major != null ? major : unit.constant(argument);
        if (value >>> width != 0) {
            throw argument.problem("this does not fit in " + width + " bits", "");
        }
        return value;
    }
}
