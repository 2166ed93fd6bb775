package weir.debug;

import org.jspecify.annotations.Nullable;
import weir.isa.Access;
import weir.isa.Field;
import weir.isa.Form;
import weir.isa.Instruction;
import weir.isa.InstructionSet;
import weir.isa.Registers;
import weir.kernel.process.Ending;
import weir.kernel.vm.Region;

/**
 * Follows the bad address of a fatal fault backwards, through arithmetic and through copies kept in stack frames, to
 * the place in memory that it was read from. Whoever wrote it there is the likely culprit.
 */
public final class Provenance {
    /** The bad address was loaded from {@code address}, where this write had left it. */
    public record Source(long address, Blame blame) {}

    private static final long MOST_STEPS = 200_000;

    private final Debugger debugger;
    private final Replay replay;
    private final Trail trail;
    private @Nullable Source source;

    /** The bad value is in this register at this moment. */
    private int register;

    private long moment;

    private Provenance(Debugger debugger, Replay replay) {
        this.debugger = debugger;
        this.replay = replay;
        this.trail = new Trail(replay, debugger.timeline().earliest());
    }

    /** Null if the address was never in memory, as a constant is not. The debugger stays where it is. */
    public static @Nullable Source of(Debugger debugger, Ending.Faulted fault) {
        try (Replay replay = new Replay(debugger)) {
            // A bad fetch is the fault of the jump before it.
            long guilty = replay.count() - (fault.trap().access() == Access.FETCH ? 1 : 0);
            return new Provenance(debugger, replay).follow(guilty);
        }
    }

    private @Nullable Source follow(long guilty) {
        Instruction first = instructionAt(guilty);
        register = first == null ? Registers.ZERO : first.get(Field.RS1);
        moment = guilty;
        for (long steps = 0; steps < MOST_STEPS && register != Registers.ZERO; steps++) {
            Instruction previous = instructionAt(--moment);
            if (previous == null || (previous.opcode().name().equals("ecall") && register == Registers.A0)) {
                break;
            }
            if (previous.get(Field.RD) == register) {
                register = cameFrom(previous);
            }
        }
        return source;
    }

    /** The register to follow next, or zero if the trail ends at this instruction. */
    private int cameFrom(Instruction instruction) {
        return switch (instruction.opcode().form()) {
            case IMMEDIATE -> instruction.get(Field.RS1);
            case REGISTER -> worseOf(instruction.get(Field.RS1), instruction.get(Field.RS2));
            case LOAD -> loadedFrom(valueOf(instruction.get(Field.RS1)) + instruction.get(Field.IMM));
            default -> Registers.ZERO;
        };
    }

    /** If a sound pointer went in, the offset was at fault. Otherwise the larger number decided the result. */
    private int worseOf(int one, int other) {
        if (regionOf(one) != null || regionOf(other) != null) {
            return regionOf(one) != null ? other : one;
        }
        return Long.compareUnsigned(valueOf(one), valueOf(other)) >= 0 ? one : other;
    }

    private int loadedFrom(long address) {
        Blame blame = Blame.find(debugger, replay, address, moment);
        if (blame == null) {
            return Registers.ZERO;
        }
        source = new Source(address, blame);
        moment = blame.count();
        Instruction store = instructionAt(moment);
        if (blame.write().writer() != Blame.Writer.PROGRAM
                || store == null
                || store.opcode().form() != Form.STORE) {
            return Registers.ZERO;
        }
        int base = store.get(Field.RS1);
        Region region = regionOf(base);
        boolean intoOwnFrame =
                (base == Registers.SP || base == Registers.FP) && region != null && region.kind() == Region.Kind.STACK;
        return intoOwnFrame ? store.get(Field.RS2) : Registers.ZERO;
    }

    private @Nullable Instruction instructionAt(long count) {
        if (!trail.reaches(count)) {
            return null;
        }
        long pc = trail.pc(count);
        long word =
                debugger.process().inspector().readNumber(pc, Instruction.BYTES).orElse(0);
        return InstructionSet.RV64.decode((int) word);
    }

    private @Nullable Region regionOf(int number) {
        long value = valueOf(number);
        return debugger.process().space().regions().find(value);
    }

    private long valueOf(int number) {
        replay.goTo(moment);
        return debugger.process().hart().register(number);
    }
}
