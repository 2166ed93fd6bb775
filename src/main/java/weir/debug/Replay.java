package weir.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.debug.history.Lineage;
import weir.debug.history.Moment;
import weir.debug.history.Timeline;
import weir.kernel.Kernel;
import weir.text.UserError;

/**
 * One trip through the past. The debugger's machine is swapped for restored ones as it goes, so conditions and
 * watchpoints see the moment that is being replayed. Closing it brings back the machine that it started from, unless
 * it has {@link #settle settled} somewhere.
 */
final class Replay extends Harness implements AutoCloseable {
    /** Something that was noticed on the way, with the moment to go to for it and the id of the thread concerned. */
    record Sighting<T>(long count, int thread, T what) {}

    /** Going back is usually followed by going back a little more, so a long replay leaves a snapshot this near. */
    private static final long NEAR = 50_000;

    private final Debugger debugger;
    private final Timeline timeline;
    private final Debugger.Target origin;
    private Moment moment;
    private boolean settled;

    Replay(Debugger debugger) {
        this.debugger = debugger;
        this.timeline = debugger.timeline();
        this.origin = debugger.target();
        this.moment = origin.moment();
    }

    /** The moment that the replay is at. */
    long count() {
        return moment.count();
    }

    Moment moment() {
        return moment;
    }

    /** Of the thread in focus. */
    <T> Sighting<T> sighting(long count, T what) {
        return new Sighting<>(count, kernel().thread().id(), what);
    }

    /** Goes to a moment, or to the program's end if that comes first. The past beyond the history's is its start. */
    void goTo(long wanted) {
        long count = Math.max(wanted, timeline.earliest());
        if (!canRunOnFrom(timeline.snapshotUpTo(count)) || count() > count) {
            restore(count);
        }
        if (count - count() > 2 * NEAR && runTo(count - NEAR)) {
            timeline.mark(moment);
        }
        runTo(count);
        kernel().focus(kernel().computer().running());
    }

    /** Goes to just after a step that lies in the past, with its thread in focus. */
    void goToStep(Lineage lineage, long step) {
        long snapshot = timeline.snapshotBefore(lineage, step, origin.moment().count());
        if (!canRunOnFrom(snapshot) || lineage.stepsAt(moment) >= step) {
            restore(snapshot);
        }
        if (step - lineage.stepsAt(moment) > 2 * NEAR) {
            runToStep(lineage, step - NEAR);
            timeline.mark(moment);
        }
        runToStep(lineage, step);
        kernel().focus(lineage.threadAt(moment));
    }

    /** Whether going on from here is at least as quick as restoring that snapshot. */
    private boolean canRunOnFrom(long snapshot) {
        return moment != origin.moment() && moment.process().ending() == null && count() >= snapshot;
    }

    private void runToStep(Lineage lineage, long step) {
        Runnable removal = kernel().events().on(Kernel.Switched.class, switched -> {
            if (switched.thread() == lineage.threadAt(moment)) {
                kernel().pause();
            }
        });
        while (lineage.stepsAt(moment) < step && moment.process().ending() == null) {
            boolean itsTurn = kernel().computer().running() == lineage.threadAt(moment);
            run(itsTurn ? step - lineage.stepsAt(moment) : Long.MAX_VALUE);
        }
        removal.run();
    }

    /**
     * The last thing to be noticed from moment {@code from} up to {@code to}. It replays the stretches between
     * snapshots from the latest backwards, and stops at the first that has any.
     *
     * @param lookout is given the wiring of each stretch, and where to report
     */
    <T> @Nullable Sighting<T> last(long from, long to, BiConsumer<Replay, Consumer<Sighting<T>>> lookout) {
        List<Sighting<T>> latest = new ArrayList<>();
        for (long end = to; latest.isEmpty() && end >= from && end > timeline.earliest(); ) {
            restore(end - 1);
            long start = count();
            lookout.accept(this, sighting -> {
                if (sighting.count() >= from) {
                    latest.clear();
                    latest.add(sighting);
                }
            });
            runTo(end);
            disarm();
            end = start;
        }
        return latest.isEmpty() ? null : latest.get(0);
    }

    /** Says whether the program is still alive there. */
    boolean runTo(long count) {
        while (count() < count && moment.process().ending() == null) {
            run(count - count());
        }
        return moment.process().ending() == null;
    }

    private void run(long budget) {
        runChecked(allowed -> timeline.run(moment, allowed, kernel()::run), budget);
        if (debugger.takeInterrupt()) {
            throw new UserError("interrupted; the program is where it was");
        }
    }

    private void restore(long count) {
        moment = timeline.restore(count);
        debugger.visit(moment);
    }

    /** Makes the moment that the replay is at the debugger's own. */
    void settle() {
        disarm();
        debugger.settle(moment);
        settled = true;
    }

    @Override
    public Kernel kernel() {
        return moment.kernel();
    }

    @Override
    public void close() {
        if (!settled) {
            debugger.returnTo(origin);
        }
    }
}
