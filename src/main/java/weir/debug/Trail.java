package weir.debug;

import org.jspecify.annotations.Nullable;
import weir.cpu.CallStack;
import weir.cpu.Hart;
import weir.debug.Motion.Calls;
import weir.image.LineTable;

/** Where the pc was at each moment up to now. It is replayed a stretch at a time, as far back as is asked for. */
final class Trail {
    private static final int STRETCH = 1024;

    private final Replay replay;
    private final long earliest;
    private final long start;
    private final long[] pcs = new long[STRETCH];
    private final long[] depths = new long[STRETCH];
    private long first;
    private long last = -1;

    Trail(Replay replay, long earliest) {
        this.replay = replay;
        this.earliest = earliest;
        this.start = replay.count();
    }

    /** The moment that the trail leads back from. */
    long start() {
        return start;
    }

    boolean reaches(long count) {
        return count >= earliest;
    }

    long pc(long count) {
        return pcs[index(count)];
    }

    long depth(long count) {
        return depths[index(count)];
    }

    LineTable.@Nullable Row row(long count) {
        return replay.kernel().process().image().lines().rowAt(pc(count));
    }

    /** One instruction back or, if that was a return to be stepped over, back to its call. */
    long before(long count, Calls calls) {
        long depth = depth(count);
        boolean returned = calls == Calls.OVER && reaches(count - 1) && depth(count - 1) > depth;
        return returned ? callBefore(count - 1, depth) : count - 1;
    }

    /** When the call was made, with that many pending, that had not yet returned at the given moment. */
    long callBefore(long count, long depth) {
        replay.goTo(count);
        CallStack calls = hart().calls();
        long fromInside = calls.depth() - depth - 1;
        if (fromInside < 0 || fromInside >= calls.known()) {
            return earliest - 1;
        }
        long site = calls.call((int) fromInside).site();
        Replay.Sighting<Long> call = replay.last(earliest, count, (stretch, report) -> {
            Hart hart = hart();
            Runnable look = () -> {
                if (hart.pc() == site && hart.calls().depth() == depth) {
                    report.accept(new Replay.Sighting<>(stretch.count(), site));
                }
            };
            look.run(); // no instruction of this stretch leads to its first
            stretch.keep(stretch.kernel().probes().onArrival(site, look));
        });
        return call == null ? earliest - 1 : call.count();
    }

    private int index(long count) {
        if (count < first || count > last) {
            first = Math.max(earliest, count - STRETCH + 1);
            last = count;
            replay.goTo(first);
            for (long at = first; at <= last; at++) {
                replay.runTo(at);
                pcs[(int) (at - first)] = hart().pc();
                depths[(int) (at - first)] = hart().calls().depth();
            }
        }
        return (int) (count - first);
    }

    private Hart hart() {
        return replay.kernel().process().hart();
    }
}
