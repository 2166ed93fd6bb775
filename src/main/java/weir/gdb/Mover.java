package weir.gdb;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import weir.debug.Debugger;
import weir.debug.Motion;
import weir.debug.Rewind;
import weir.debug.Stop;

/**
 * Makes GDB's moves without changing the schedule.
 *
 * <p>To get a thread past a breakpoint, GDB removes that, steps the thread alone, and puts it back. The others cannot
 * be held for it, and may meanwhile pass the same place. So when they have run, the step is taken again before the next
 * move of all threads, now with every breakpoint in, and whatever they meet is reported then.
 */
final class Mover {
    /** A step of one thread, from one moment to another, during which others ran unwatched. */
    private record Unwatched(int thread, long from, long to) {}

    private final Debugger debugger;
    private final Points points;
    private @Nullable Unwatched unwatched;

    Mover(Debugger debugger, Points points) {
        this.debugger = debugger;
        this.points = points;
    }

    Stop make(Move move, boolean forwards) {
        Unwatched last = unwatched;
        unwatched = null;
        if (move.alone()) {
            return alone(move, forwards);
        }
        if (last != null
                && forwards == (last.to() > last.from())
                && !debugger.timeline().isChangedAt(last.to())) {
            debugger.goTo(last.from(), OptionalInt.empty());
            Stop missed = attempt(new Move(true, last.thread(), false), forwards);
            if (!isOutlived(missed)
                    && (count() != last.to() || debugger.thread().id() != last.thread())) {
                return missed;
            }
        }
        return attempt(move, forwards);
    }

    private Stop alone(Move move, boolean forwards) {
        long from = count();
        points.confineTo(OptionalInt.of(move.thread()));
        try {
            Stop stop = attempt(move, forwards);
            while (debugger.thread().id() != move.thread() && canWait(stop.reasons())) {
                stop = attempt(move, forwards);
            }
            if (isOutlived(stop) && count() > from) {
                stop = debugger.goTo(count(), OptionalInt.of(move.thread())); // GDB must see the thread once more
            }
            if (move.step() && Math.abs(count() - from) > 1) {
                unwatched = new Unwatched(move.thread(), from, count());
            }
            return stop;
        } finally {
            points.confineTo(OptionalInt.empty());
        }
    }

    private static boolean isOutlived(Stop stop) {
        return stop.reasons().size() == 1 && stop.reasons().get(0) instanceof Stop.Outlived;
    }

    private static boolean canWait(List<Stop.Reason> reasons) {
        return !reasons.isEmpty()
                && reasons.stream()
                        .allMatch(reason -> reason instanceof Stop.Ebreak
                                || reason instanceof Stop.Found
                                || reason instanceof Stop.Crashed);
    }

    private Stop attempt(Move move, boolean forwards) {
        debugger.focusIfPresent(move.thread());
        if (forwards) {
            return debugger.resume(move.step() ? Motion.instructions(1, Motion.Calls.INTO) : Motion.fromTheTop());
        }
        return debugger.rewind(move.step() ? Rewind.instructions(1, Motion.Calls.INTO) : Rewind.toTheStart());
    }

    private long count() {
        return debugger.moment().count();
    }
}
