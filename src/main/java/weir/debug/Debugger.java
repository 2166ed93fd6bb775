package weir.debug;

import org.jspecify.annotations.Nullable;
import weir.debug.expr.Evaluator;
import weir.debug.expr.Scope;
import weir.heap.HeapWatcher;
import weir.heap.check.Checker;
import weir.kernel.Kernel;
import weir.kernel.process.GuestProcess;
import weir.machine.Machine;
import weir.text.UserError;

/**
 * One program under control. It always has a machine: waiting at the first instruction, stopped on the way, or ended
 * and still there to be looked at. Breakpoints and the history of values outlive each machine.
 */
public final class Debugger implements AutoCloseable {
    /** A machine and what stays attached to it for as long as it lives. */
    private record Target(
            Machine machine, HeapWatcher heap, @Nullable Checker checker, Launcher.Engine engine) {}

    private final Launcher launcher;
    private final Breakpoints breakpoints = new Breakpoints();
    private final CodeMap code;
    private final Frames frames;
    private final Evaluator evaluator;
    private Launcher.Start start;
    private volatile Target target;
    private volatile boolean interrupted;

    public Debugger(Launcher launcher, Launcher.Start start) {
        this.launcher = launcher;
        this.start = start;
        this.target = attach(launcher.launch(start));
        this.code = new CodeMap(process().image());
        this.frames = new Frames(this::process, this::apply, code);
        this.evaluator = new Evaluator(frames);
    }

    /** Every lasting probe and listener goes on here. Those of breakpoints last for one {@link Resumption}. */
    private Target attach(Machine machine) {
        HeapWatcher heap = new HeapWatcher(machine.kernel());
        Checker checker = launcher.wantsCheck() ? new Checker(machine.kernel(), heap) : null;
        return new Target(machine, heap, checker, launcher.observe(machine));
    }

    /** Replaces the machine with one at its first instruction. If that cannot be had, the old one stays. */
    public void restart(Launcher.Start newStart) {
        Target fresh = attach(launcher.launch(newStart));
        target.machine().close();
        target = fresh;
        start = newStart;
        frames.select(0);
        breakpoints.all().forEach(Breakpoint::forgetHits);
    }

    /** What the current run was given. */
    public Launcher.Start start() {
        return start;
    }

    /** Lets the program go until the motion is complete or something stops it. */
    public Stop resume(Motion motion) {
        if (process().ending() != null) {
            throw new UserError("the program has ended; run or start begins it again");
        }
        frames.select(0);
        Stop stop = new Resumption(this, target.engine()).carryOut(motion);
        breakpoints.stoppedBy(stop);
        return stop;
    }

    /** The one way in which the user changes the program's state. */
    public void apply(Change change) {
        change.applyTo(process());
        Checker checker = checker();
        if (checker != null && change instanceof Change.OfMemory memory) {
            checker.noteWritten(memory.address(), memory.bytes().length);
        } else if (checker != null && change instanceof Change.OfRegister register && register.number() != Scope.PC) {
            checker.noteWritten(register.number());
        }
    }

    /** Asks whatever the debugger is doing to stop soon. Any thread may call this. */
    public void interrupt() {
        interrupted = true;
        kernel().pause();
    }

    /** Whether {@link #interrupt} has been called since this was last asked. */
    public boolean takeInterrupt() {
        if (!interrupted) {
            return false;
        }
        interrupted = false;
        return true;
    }

    public Kernel kernel() {
        return target.machine().kernel();
    }

    public GuestProcess process() {
        return kernel().process();
    }

    public HeapWatcher heap() {
        return target.heap();
    }

    public @Nullable Checker checker() {
        return target.checker();
    }

    public Breakpoints breakpoints() {
        return breakpoints;
    }

    public CodeMap code() {
        return code;
    }

    public Frames frames() {
        return frames;
    }

    public Evaluator evaluator() {
        return evaluator;
    }

    @Override
    public void close() {
        target.machine().close();
    }
}
