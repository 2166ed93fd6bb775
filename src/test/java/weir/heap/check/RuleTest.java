package weir.heap.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import weir.cpu.Hart;
import weir.isa.Form;
import weir.isa.InstructionSet;
import weir.isa.Opcode;
import weir.isa.Registers;
import weir.machine.Machine;
import weir.testing.Guest;

/** The shadow rules against the instructions themselves, run for every value that the unwritten bits could have. */
class RuleTest {
    private static final List<Opcode> OPCODES = InstructionSet.RV64.opcodes().stream()
            .filter(opcode -> opcode.form() == Form.REGISTER || opcode.form() == Form.BRANCH)
            .toList();

    /** Each instruction has a slot of 8 bytes, and a branch goes to the next slot. */
    private final Machine machine = Guest.machine(Guest.assembly(OPCODES.stream()
                    .map(opcode -> opcode.name() + (opcode.form() == Form.BRANCH ? " a0, a1, . + 8" : " a0, a0, a1"))
                    .collect(Collectors.joining("\nnop\n", ".globl _start\n_start:\n", "\nnop\nnop\n"))))
            .build();

    private final long start = machine.pc();

    @Property(tries = 600, seed = "4")
    void aBitThatIsCalledWrittenNeverChanges(@ForAll int seed) {
        Random random = new Random(seed);
        long a = number(random);
        long b = random.nextInt(4) == 0 ? a + random.nextInt(5) - 2 : number(random);
        long ua = fewBits(random);
        long ub = fewBits(random);
        for (Opcode opcode : OPCODES) {
            Rule rule = Rule.of(opcode);
            long claimed = Rule.isNarrow(opcode) ? rule.applyNarrow(a, ua, b, ub) : rule.apply(a, ua, b, ub);
            long changing = changingBits(opcode, a, ua, b, ub);
            boolean exact =
                    rule != Rule.MIX && rule != Rule.MULTIPLY && !(rule.name().startsWith("SHIFT") && ub != 0);
            assertThat(exact ? changing : changing | claimed)
                    .as("%s of %x (%x unwritten) and %x (%x)", opcode.name(), a, ua, b, ub)
                    .isEqualTo(claimed);
            if (rule.cancels()) {
                assertThat(run(opcode, a, a)).isEqualTo(run(opcode, b, b));
            }
        }
    }

    private long changingBits(Opcode opcode, long a, long ua, long b, long ub) {
        long first = run(opcode, a, b);
        long changing = 0;
        long flipA = 0;
        do {
            long flipB = 0;
            do {
                changing |= first ^ run(opcode, a ^ flipA, b ^ flipB);
                flipB = (flipB - ub) & ub; // the next subset
            } while (flipB != 0);
            flipA = (flipA - ua) & ua;
        } while (flipA != 0);
        return changing;
    }

    private long run(Opcode opcode, long a, long b) {
        Hart hart = machine.kernel().process().hart();
        long slot = start + 8L * OPCODES.indexOf(opcode);
        hart.setPc(slot);
        hart.setRegister(Registers.A0, a);
        hart.setRegister(Registers.A1, b);
        machine.step(1);
        return opcode.form() == Form.BRANCH ? (hart.pc() - slot) / 8 : hart.register(Registers.A0);
    }

    private static long number(Random random) {
        return random.nextLong() >> random.nextInt(64) << (random.nextBoolean() ? 0 : random.nextInt(64));
    }

    private static long fewBits(Random random) {
        long bits = 0;
        for (int i = random.nextInt(4); i > 0; i--) {
            int[] places = {random.nextInt(64), random.nextInt(8), 31, 63};
            bits |= 1L << places[random.nextInt(places.length)];
        }
        return bits;
    }
}
