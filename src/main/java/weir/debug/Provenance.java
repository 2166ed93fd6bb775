package weir.debug;

import org.jspecify.annotations.Nullable;
import weir.debug.history.Lineage;
import weir.isa.Access;
import weir.isa.Field;
import weir.isa.Form;
import weir.isa.Instruction;
import weir.isa.InstructionSet;
import weir.isa.Registers;
import weir.kernel.process.Ending;
import weir.kernel.process.GuestThread;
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
    private final Lineage lineage;
    private final Trail trail;
    private @Nullable Source source;

    /** The bad value is in this register after this step of the trail. */
    private int register;

    private long step;

    private Provenance(Debugger debugger, Replay replay, Lineage lineage) {
        this.debugger = debugger;
        this.replay = replay;
        this.lineage = lineage;
        this.trail = new Trail(replay, lineage, debugger.timeline());
    }

    /** Null if the address was never in memory, as a constant is not. The debugger stays where it is. */
    public static @Nullable Source of(Debugger debugger, Ending.Faulted fault) {
        GuestThread last = debugger.kernel().computer().running();
        Lineage lineage = debugger.moment().lineage(last.process() == debugger.process() ? last : debugger.thread());
        try (Replay replay = new Replay(debugger)) {
            // A bad fetch is the fault of the jump before it.
            long guilty = lineage.stepsAt(replay.moment()) - (fault.trap().access() == Access.FETCH ? 1 : 0);
            return new Provenance(debugger, replay, lineage).follow(guilty);
        }
    }

    private @Nullable Source follow(long guilty) {
        Instruction first = instructionAt(guilty);
        register = first == null ? Registers.ZERO : first.get(Field.RS1);
        step = guilty;
        for (long steps = 0; steps < MOST_STEPS && register != Registers.ZERO; steps++) {
            Instruction previous = instructionAt(--step);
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
        // Other threads may have written there until just before the load.
        Blame blame = Blame.find(replay, lineage, address, trail.visit(step + 1) - 1);
        if (blame == null) {
            return Registers.ZERO;
        }
        source = new Source(address, blame);
        replay.goTo(blame.count());
        if (lineage.threadAt(replay.moment()).id() != blame.author().id()) {
            return Registers.ZERO;
        }
        step = lineage.stepsAt(replay.moment());
        Instruction store = instructionAt(step);
        if (blame.write().writer() != Blame.Writer.PROGRAM
                || store == null
                || store.opcode().form() != Form.STORE) {
            return Registers.ZERO;
        }
        int base = store.get(Field.RS1);
        Region region = regionOf(base);
        boolean intoOwnFrame = (base == Registers.SP || base == Registers.FP)
                && region != null
                && region.contains(valueOf(Registers.SP));
        return intoOwnFrame ? store.get(Field.RS2) : Registers.ZERO;
    }

    private @Nullable Instruction instructionAt(long at) {
        if (!trail.reaches(at)) {
            return null;
        }
        long pc = trail.pc(at);
        return InstructionSet.RV64.decode(debugger.process().inspector().readWord(pc));
    }

    private @Nullable Region regionOf(int number) {
        long value = valueOf(number);
        return debugger.process().space().regions().find(value);
    }

    private long valueOf(int number) {
        trail.visit(step);
        return debugger.process().hart().register(number);
    }
}
