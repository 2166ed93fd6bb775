package weir.kernel;

import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.cpu.Interpreter;
import weir.cpu.Probes;
import weir.image.Image;
import weir.isa.Instruction;
import weir.isa.Trap;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.host.Host;
import weir.kernel.host.StandardStreams;
import weir.kernel.process.Ending;
import weir.kernel.process.GuestProcess;
import weir.kernel.process.Loader;
import weir.kernel.process.Setup;
import weir.kernel.vm.FaultOutcome;
import weir.meter.Events;
import weir.meter.Meter;

/** The loop at the heart of the machine: run the hart until it traps, deal with the trap, and run it again. */
public final class Kernel {
    /** The hart has run an {@code ebreak}. While anyone listens for this, the instruction does not kill the process. */
    public record Ebreak(long address) implements Events.Event {}

    /** The process has just ended. */
    public record Ended(Ending ending) implements Events.Event {}

    /** How many instructions may pass before a request to pause is noticed: a few milliseconds' worth. */
    private static final int SLICE = 1 << 20;

    private final GuestProcess process;
    private final long instructionLimit;
    private final Hart hart;
    private final Meter meter;
    private final Interpreter interpreter;
    private final CallDispatcher calls;
    private volatile boolean pausing;
    private boolean retrying;

    /** The instruction count at the last {@code ecall} that was announced, so that going on does not repeat that. */
    private long announced = -1;

    public Kernel(Image image, Setup setup, Host host) {
        this(Loader.load(image, setup, host), setup.instructionLimit());
    }

    private Kernel(GuestProcess process, long instructionLimit) {
        this.process = process;
        this.instructionLimit = instructionLimit;
        this.hart = process.hart();
        this.meter = process.meter();
        this.interpreter = new Interpreter(hart);
        this.calls = new CallDispatcher(process);
    }

    /** An independent machine in the same state, with no observers, that reaches the world through the given host. */
    public Kernel copy(Host host) {
        return new Kernel(process.copy(host), instructionLimit);
    }

    /** A machine in the same state to experiment on: it has no observers, no limit and no way to the host. */
    public Kernel scratchCopy() {
        GuestProcess copy = process.copy(Host.sealed());
        copy.end(null);
        return new Kernel(copy, Long.MAX_VALUE);
    }

    /**
     * Runs until the process ends, {@code budget} more instructions have retired, or someone asks for a pause.
     *
     * @return how the process ended, or null if it can go on
     */
    public @Nullable Ending run(long budget) {
        if (process.ending() != null) {
            return process.ending();
        }
        long stopAt = meter.instructions() + Math.min(budget, instructionLimit - meter.instructions());
        while (process.ending() == null && meter.instructions() < stopAt && !pausing) {
            Trap trap = interpreter.run((int) Math.min(stopAt - meter.instructions(), SLICE));
            boolean completed = trap == null || handle(trap);
            retrying = trap != null && !completed && trap.kind() != Trap.Kind.ECALL;
            if (completed && process.ending() == null) {
                interpreter.probes().fire();
            }
        }
        pausing = false;
        if (process.ending() == null && meter.instructions() == instructionLimit) {
            process.end(new Ending.OutOfInstructions(instructionLimit));
        }
        Ending ending = process.ending();
        if (ending != null && events().wanted(Ended.class)) {
            events().report(new Ended(ending));
        }
        return ending;
    }

    /** Makes the current or the next {@link #run} return soon. Any thread may ask, and so may a probe or a listener. */
    public void pause() {
        pausing = true;
    }

    /** False after a pause between the first try of an instruction, which a fault or a tool stopped, and the second. */
    public boolean isBetweenInstructions() {
        return !retrying;
    }

    /** Says whether the instruction is now complete. If not, and the process lives, it will be tried again. */
    private boolean handle(Trap trap) {
        if (trap.kind() == Trap.Kind.ECALL) {
            return systemCall();
        }
        if (trap.kind() == Trap.Kind.HELD) {
            return false;
        }
        if (trap.kind() == Trap.Kind.PAGE_FAULT) {
            if (process.pager().resolve(trap.address(), trap.access()) instanceof FaultOutcome.Fatal cause) {
                process.end(new Ending.Faulted(trap, cause));
            }
            return false;
        }
        if (trap.kind() == Trap.Kind.EBREAK && events().wanted(Ebreak.class)) {
            events().report(new Ebreak(hart.pc()));
            return complete();
        }
        process.end(new Ending.Trapped(trap));
        return false;
    }

    private boolean systemCall() {
        if (announced != meter.instructions()) {
            announced = meter.instructions();
            calls.announce();
            if (pausing) {
                return false;
            }
        }
        try {
            calls.serve();
        } catch (StandardStreams.Interrupted interrupted) {
            pause();
            return false;
        }
        return complete();
    }

    /** A call that ended the process leaves the pc on its {@code ecall}, which is the line to show. */
    private boolean complete() {
        meter.retire(1);
        if (process.ending() == null) {
            hart.setPc(hart.pc() + Instruction.BYTES);
        }
        return true;
    }

    public GuestProcess process() {
        return process;
    }

    public Probes probes() {
        return interpreter.probes();
    }

    public Events events() {
        return process.hardware().events();
    }
}
