package weir.debug;

import static weir.debug.Trail.TOO_FAR;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import weir.debug.Motion.Calls;
import weir.image.LineTable;
import weir.image.SourceLine;

/** How far the thread in focus is to go backwards, if no breakpoint stops it sooner. */
public final class Rewind {
    private final ToLongFunction<Trail> destination;

    private Rewind(ToLongFunction<Trail> destination) {
        this.destination = destination;
    }

    public static Rewind toTheStart() {
        return new Rewind(trail -> TOO_FAR);
    }

    public static Rewind instructions(long count, Calls calls) {
        if (calls == Calls.INTO) {
            return new Rewind(trail -> trail.start() - count);
        }
        return repeated(count, (trail, from) -> trail.before(from, calls));
    }

    public static Rewind lines(long count, Calls calls) {
        return repeated(count, (trail, from) -> line(trail, from, calls));
    }

    /** To just before the call that made the frame with that number. */
    public static Rewind outOf(int frame) {
        return new Rewind(trail -> trail.callBefore(trail.start(), trail.depth(trail.start()) - frame - 1));
    }

    private interface Step {
        long back(Trail trail, long from);
    }

    private static Rewind repeated(long count, Step step) {
        return new Rewind(trail -> {
            long at = trail.start();
            for (long done = 0; done < count && trail.reaches(at); done++) {
                at = step.back(trail, at);
            }
            return at;
        });
    }

    /** To the last place where a step forwards would have stopped: the first statement of a visit to a line. */
    private static long line(Trail trail, long from, Calls calls) {
        long found = TOO_FAR;
        @Nullable SourceLine line = null;
        long depth = 0;
        for (long at = trail.before(from, calls); trail.reaches(at); at = trail.before(at, calls)) {
            LineTable.Row row = trail.row(at);
            if (found != TOO_FAR && (row == null || !row.line().equals(line) || trail.depth(at) != depth)) {
                break;
            }
            if (row != null && row.statement() && row.start() == trail.pc(at)) {
                found = at;
                line = row.line();
                depth = trail.depth(at);
            }
        }
        return found;
    }

    /** As a step of the trail. */
    long destination(Trail trail) {
        return destination.applyAsLong(trail);
    }
}
