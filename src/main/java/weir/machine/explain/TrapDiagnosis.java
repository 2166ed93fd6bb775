package weir.machine.explain;

import java.util.HexFormat;
import java.util.Set;
import weir.isa.Access;
import weir.isa.Csr;
import weir.isa.Field;
import weir.isa.Form;
import weir.isa.Instruction;
import weir.isa.InstructionSet;
import weir.isa.Trap;
import weir.kernel.process.GuestProcess;
import weir.text.Numbers;

/** Explains the traps that are not page faults. */
final class TrapDiagnosis {
    private static final int OPCODE_MASK = 0x7f;
    private static final int SYSTEM_OPCODE = 0x73;
    private static final Set<Integer> FLOATING_OPCODES = Set.of(0x07, 0x27, 0x43, 0x47, 0x4b, 0x4f, 0x53);
    private static final String REBUILD = "Build with -march=rv64ima -mabi=lp64, or give Weir the source files.";

    private TrapDiagnosis() {}

    static Diagnosis of(GuestProcess process, Trap trap) {
        return switch (trap.kind()) {
            case EBREAK ->
                Diagnosis.of(
                        "breakpoint trap (SIGTRAP)",
                        "The program ran an ebreak. Under weir debug it would stop there, and could go on.");
            case ILLEGAL_INSTRUCTION -> illegal(process);
            default -> misaligned(process, trap);
        };
    }

    /** As in {@code store of 8 bytes to 0x15000}. */
    static String describe(Trap trap) {
        String address = Numbers.hex(trap.address());
        return switch (trap.access()) {
            case LOAD -> "load of " + Numbers.count(trap.size(), "byte") + " from " + address;
            case STORE -> "store of " + Numbers.count(trap.size(), "byte") + " to " + address;
            case FETCH -> "fetch of an instruction from " + address;
        };
    }

    private static Diagnosis misaligned(GuestProcess process, Trap trap) {
        String headline = "bus error: misaligned " + describe(trap);
        String fact = "The address is " + Long.remainderUnsigned(trap.address(), trap.size()) + " past a multiple of "
                + trap.size() + ".";
        if (trap.access() == Access.FETCH
                && process.image().lines().rowAt(process.hart().pc()) == null) {
            // Code without lines was built elsewhere, and GCC's default is to compress it.
            return Diagnosis.of(
                    headline,
                    "The executable seems to have compressed instructions: Weir has no C extension.",
                    REBUILD);
        }
        if (trap.access() == Access.FETCH) {
            return Diagnosis.of(
                    headline,
                    fact,
                    "Put .balign 4 after any data that lies among the instructions.",
                    "Or the executable has compressed instructions: Weir has no C extension.",
                    REBUILD);
        }
        return Diagnosis.of(
                headline,
                fact,
                trap.kind() == Trap.Kind.MISALIGNED_ATOMIC
                        ? "An atomic instruction cannot be split, so its address must be aligned."
                        : "Align the data with .balign " + trap.size() + ", or run with --misaligned split.");
    }

    private static Diagnosis illegal(GuestProcess process) {
        long pc = process.hart().pc();
        int word = process.inspector().readWord(pc);
        String headline = "illegal instruction 0x" + HexFormat.of().toHexDigits(word) + " at " + Numbers.hex(pc);
        Instruction instruction = InstructionSet.RV64.decode(word);
        if (instruction != null && instruction.opcode().form() == Form.CSR) {
            Csr csr = Csr.numbered(instruction.get(Field.CSR));
            return Diagnosis.of(
                    headline,
                    csr == null
                            ? "A user program can read only cycle, time and instret, not CSR "
                                    + Numbers.hex(instruction.get(Field.CSR)) + "."
                            : "It would write " + csr.spelling() + ", which is read-only; unimp does so on purpose.");
        }
        if (word == 0) {
            return Diagnosis.of(headline, "The word is zero, as memory is where no code has been put.");
        }
        if ((word & 3) != 3) {
            return Diagnosis.of(headline, "It is data, or a compressed instruction: Weir has no C extension.", REBUILD);
        }
        if (FLOATING_OPCODES.contains(word & OPCODE_MASK)) {
            return Diagnosis.of(headline, "It works on floating point: Weir has no F or D extension.", REBUILD);
        }
        return Diagnosis.of(
                headline,
                (word & OPCODE_MASK) == SYSTEM_OPCODE
                        ? "It is privileged, and programs run in user mode."
                        : "It is not an RV64IMA instruction. Is it data that the program has run into?");
    }
}
