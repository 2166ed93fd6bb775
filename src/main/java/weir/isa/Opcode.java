package weir.isa;

import java.util.List;

/**
 * One row of {@code isa/instructions.txt}.
 *
 * @param index the row's place in the table, from 0
 * @param cost the name of its price in the {@code [instruction]} table of {@code isa/costs.toml}
 */
public record Opcode(
        int index, String name, List<Operand> operands, Encoding encoding, Form form, String cost, String help) {}
