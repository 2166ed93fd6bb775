package weir.isa;

/** An instruction word together with the row of the table that it matches. */
public record Instruction(Opcode opcode, int word) {
    /** The length of every instruction. */
    public static final int BYTES = 4;

    /** The field's value, or 0 if the instruction has no such field. */
    public int get(Field field) {
        return opcode.encoding().extract(word, field);
    }
}
