package weir.debug;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.heap.check.Finding;
import weir.kernel.Kernel;
import weir.kernel.process.Ending;
import weir.meter.Meter;

/**
 * The time from one stop to the next. Breakpoints are armed at its start and removed at its end, so between stops they
 * are plain data that any machine can be given. Each way of moving returns false if something stopped the program.
 */
final class Resumption implements Trigger.Wiring {
    private final Debugger debugger;
    private final Launcher.Engine engine;
    private final Kernel kernel;
    private final Hart hart;
    private final List<Runnable> removals = new ArrayList<>();
    private final List<Runnable> checks = new ArrayList<>();
    private final List<Stop.Reason> reasons = new ArrayList<>();
    private boolean arrived;

    Resumption(Debugger debugger, Launcher.Engine engine) {
        this.debugger = debugger;
        this.engine = engine;
        this.kernel = debugger.kernel();
        this.hart = kernel.process().hart();
    }

    Stop carryOut(Motion motion) {
        long[] before = Stop.registers(hart);
        Journey journey = new Journey();
        try {
            journey.follow(this, debugger.heap(), motion.detail());
            keep(kernel.events().on(Kernel.Ebreak.class, ebreak -> stop(new Stop.Ebreak(ebreak.address()))));
            keep(kernel.events().on(Finding.class, finding -> stop(new Stop.Found(finding))));
            for (Breakpoint breakpoint : debugger.breakpoints().all()) {
                if (breakpoint.isEnabled()) {
                    breakpoint.trigger().arm(this, event -> stop(breakpoint.consider(event)));
                }
            }
            motion.drive(this);
        } finally {
            removals.forEach(Runnable::run);
        }
        return new Stop(List.copyOf(reasons), journey, Stop.changes(before, hart));
    }

    /** No instruction leads to a program's first, so a breakpoint there has to be asked. */
    boolean enter() {
        for (Breakpoint breakpoint : debugger.breakpoints().at(pc())) {
            if (breakpoint.isEnabled()) {
                stop(breakpoint.consider(new Trigger.AtCode.Arrival()));
            }
        }
        return reasons.isEmpty();
    }

    boolean instruction() {
        Meter meter = kernel.process().meter();
        long retired = meter.instructions();
        while (reasons.isEmpty() && meter.instructions() == retired) {
            run(1);
        }
        return reasons.isEmpty();
    }

    /** At full speed, until fewer than {@code depth} calls are pending. With 0, that is for as long as it can. */
    boolean leave(long depth) {
        Runnable removal = kernel.probes().onReturn(depth, this::arrive);
        arrived = false;
        while (reasons.isEmpty() && !arrived) {
            run(Long.MAX_VALUE);
        }
        removal.run();
        return reasons.isEmpty();
    }

    /** Makes {@link #leave} end early at the address, unless more calls than that are pending there. */
    void alsoEndAt(long address, long deepest) {
        keep(kernel.probes().onArrival(address, () -> {
            if (depth() <= deepest) {
                arrive();
            }
        }));
    }

    private void run(long budget) {
        Ending ending = engine.run(checks.isEmpty() ? budget : 1);
        checks.forEach(Runnable::run);
        boolean interrupted = debugger.takeInterrupt();
        if (ending != null) {
            reasons.add(new Stop.Ended(ending));
        } else if (interrupted) {
            reasons.add(new Stop.Interrupted());
        }
    }

    private void arrive() {
        arrived = true;
        kernel.pause();
    }

    private void stop(Stop.@Nullable Reason reason) {
        if (reason != null) {
            reasons.add(reason);
            kernel.pause();
        }
    }

    long pc() {
        return hart.pc();
    }

    long depth() {
        return hart.calls().depth();
    }

    CodeMap code() {
        return debugger.code();
    }

    @Override
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public void keep(Runnable removal) {
        removals.add(removal);
    }

    @Override
    public void afterEachInstruction(Runnable check) {
        checks.add(check);
    }
}
