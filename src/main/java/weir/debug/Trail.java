package weir.debug;

import org.jspecify.annotations.Nullable;
import weir.cpu.CallStack;
import weir.cpu.Hart;
import weir.debug.Motion.Calls;
import weir.debug.history.Lineage;
import weir.debug.history.Timeline;
import weir.image.LineTable;
import weir.kernel.Kernel;

/**
 * Where one thread's pc was after each step of its {@link Lineage}, up to now. It is replayed a stretch at a time, as
 * far back as is asked for.
 */
final class Trail {
    /** Before the first step, and so a sign of having run out of history. */
    static final long TOO_FAR = -1;

    private static final int STRETCH = 1024;

    private final Replay replay;
    private final Lineage lineage;
    private final long earliest;
    private final long start;
    private final long[] pcs = new long[STRETCH];
    private final long[] depths = new long[STRETCH];
    private final long[] moments = new long[STRETCH];
    private long first;
    private long last = -1;

    /** The replay must not have moved yet. */
    Trail(Replay replay, Lineage lineage, Timeline timeline) {
        this.replay = replay;
        this.lineage = lineage;
        this.earliest = timeline.earliestStep(lineage);
        this.start = lineage.stepsAt(replay.moment());
    }

    /** The step that the trail leads back from. */
    long start() {
        return start;
    }

    boolean reaches(long step) {
        return step >= earliest;
    }

    long pc(long step) {
        return pcs[index(step)];
    }

    long depth(long step) {
        return depths[index(step)];
    }

    LineTable.@Nullable Row row(long step) {
        return replay.kernel().process().image().lines().rowAt(pc(step));
    }

    /** Takes the replay to just after the step, with its thread in focus, and says which moment that is. */
    long visit(long step) {
        if (step >= first && step <= last) {
            replay.goTo(moments[index(step)]);
            replay.kernel().focus(lineage.threadAt(replay.moment()));
        } else {
            replay.goToStep(lineage, step);
        }
        return replay.count();
    }

    /** One instruction back or, if that was a return to be stepped over, back to its call. */
    long before(long step, Calls calls) {
        long depth = depth(step);
        boolean returned = calls == Calls.OVER && reaches(step - 1) && depth(step - 1) > depth;
        return returned ? callBefore(step - 1, depth) : step - 1;
    }

    /** When the call was made, with that many pending, that had not yet returned at the given step. */
    long callBefore(long step, long depth) {
        long moment = visit(step);
        CallStack calls = hart().calls();
        long fromInside = calls.depth() - depth - 1;
        if (fromInside < 0 || fromInside >= calls.known()) {
            return TOO_FAR;
        }
        long site = calls.call((int) fromInside).site();
        Replay.Sighting<Long> call = replay.last(0, moment, (stretch, report) -> {
            Runnable look = () -> {
                if (hart().pc() == site && hart().calls().depth() == depth) {
                    report.accept(stretch.sighting(stretch.count(), lineage.stepsAt(stretch.moment())));
                }
            };
            look.run(); // no instruction leads to the first of this stretch, or to a new thread's first
            stretch.keep(stretch.kernel().events().on(Kernel.Switched.class, switched -> look.run()));
            stretch.keep(stretch.kernel().probes().onArrival(site, look));
        });
        return call == null ? TOO_FAR : call.what();
    }

    private int index(long step) {
        if (step < first || step > last) {
            first = Math.max(earliest, step - STRETCH + 1);
            last = step;
            for (int i = 0; i <= last - first; i++) {
                replay.goToStep(lineage, first + i);
                pcs[i] = hart().pc();
                depths[i] = hart().calls().depth();
                moments[i] = replay.count();
            }
        }
        return (int) (step - first);
    }

    private Hart hart() {
        return lineage.threadAt(replay.moment()).hart();
    }
}
