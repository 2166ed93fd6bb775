package weir.heap.check;

import java.util.List;
import weir.isa.Form;
import weir.isa.InstructionSet;
import weir.isa.Opcode;

/**
 * What the checker needs to know about one row of the instruction table.
 *
 * @param size the bytes of memory that it touches; 0 for none
 * @param zeroExtends whether it is a load that fills the rest of its register with zeros
 * @param swaps whether what it stores is just rs2, whatever was there
 */
record Shape(
        Form form,
        Rule rule,
        boolean narrow,
        int size,
        boolean loads,
        boolean stores,
        boolean zeroExtends,
        boolean swaps) {
    /** Indexed as {@link weir.cpu.Decoded#row} counts. */
    static Shape[] table() {
        List<Opcode> opcodes = InstructionSet.RV64.opcodes();
        Shape[] table = new Shape[opcodes.size() + 1];
        table[0] = new Shape(Form.SYSTEM, Rule.MIX, false, 0, false, false, false, false);
        for (Opcode opcode : opcodes) {
            table[opcode.index() + 1] = of(opcode);
        }
        return table;
    }

    private static Shape of(Opcode opcode) {
        String name = opcode.name();
        Form form = opcode.form();
        boolean atomic = form == Form.ATOMIC;
        boolean loads = form == Form.LOAD || (atomic && !name.startsWith("sc."));
        boolean stores = form == Form.STORE || (atomic && !name.startsWith("lr."));
        // The letter for the width is the second of lw or sb, and the last of amoadd.w.
        int size = loads || stores ? 1 << "bhwd".indexOf(name.charAt(atomic ? name.length() - 1 : 1)) : 0;
        boolean zeroExtends = form == Form.LOAD && name.endsWith("u");
        boolean swaps = !loads || name.startsWith("amoswap");
        return new Shape(form, Rule.of(opcode), Rule.isNarrow(opcode), size, loads, stores, zeroExtends, swaps);
    }
}
