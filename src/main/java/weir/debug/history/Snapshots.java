package weir.debug.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The snapshots of a run, within a budget of memory. When there are too many, those go that leave the smallest gaps,
 * so they stay spread over the whole run, and somewhat closer together around where the user is.
 */
final class Snapshots {
    /** So close, and a replay takes a few milliseconds. */
    private static final long LEAST_SPACING = 2_000_000;

    private static final int MOST = 200;

    /** A snapshot, and what it holds that the next one does not. */
    private static final class Kept {
        final Moment moment;
        long bytes;

        Kept(Moment moment) {
            this.moment = moment;
        }
    }

    private final NavigableMap<Long, Kept> byCount = new TreeMap<>();
    private final long budget;
    private long spacing = LEAST_SPACING;

    /** Remembered because that one may have been too large to keep, and the next should not come at once. */
    private long lastTaken;

    Snapshots(long budget) {
        this.budget = budget;
    }

    /** Keeps a copy, in place of any at the same count. */
    void take(Moment live) {
        Kept taken = new Kept(live.copy());
        byCount.put(live.count(), taken);
        lastTaken = live.count();
        weigh(live.count());
        Map.Entry<Long, Kept> previous = byCount.lowerEntry(live.count());
        if (previous != null) {
            weigh(previous.getKey());
            // Keeping a byte costs up to half an instruction's time, so this holds recording to a third more.
            spacing = Math.max(LEAST_SPACING, previous.getValue().bytes * 3 / 2);
        }
        while (byCount.size() > 1 && (byCount.size() > MOST || bytes() > budget)) {
            drop(leastMissed(live.count()));
        }
    }

    /** When a run that is at {@code count} should take its next one: unless the gap ahead is wide, at the far side. */
    long nextDue(long count) {
        long latest = Math.max(byCount.floorKey(count), lastTaken <= count ? lastTaken : 0);
        long due = Math.max(latest + spacing, count + 1);
        Long next = byCount.higherKey(count);
        return next != null && next - due < spacing / 2 ? next : due;
    }

    boolean has(long count) {
        return byCount.containsKey(count);
    }

    /** The last at or before the count, which must not be before the {@link #first}. */
    Moment upTo(long count) {
        return byCount.floorEntry(count).getValue().moment;
    }

    Moment first() {
        return byCount.firstEntry().getValue().moment;
    }

    long bytes() {
        return byCount.values().stream().mapToLong(kept -> kept.bytes).sum();
    }

    /** Makes the live moment the last, whatever came after it. */
    void endWith(Moment live) {
        byCount.tailMap(live.count(), true).clear();
        take(live);
    }

    /** Gives up the oldest, and says whether that could be done without giving up the live moment itself. */
    boolean dropFirst(Moment live) {
        Long second = byCount.higherKey(byCount.firstKey());
        if (second != null && second <= live.count()) {
            byCount.pollFirstEntry();
            return true;
        }
        if (live.count() == byCount.firstKey()) {
            return false;
        }
        byCount.pollFirstEntry();
        take(live);
        return true;
    }

    /** The first is where history begins, so it is never the answer. */
    private long leastMissed(long here) {
        List<Long> counts = new ArrayList<>(byCount.keySet());
        long choice = counts.get(counts.size() - 1);
        double least = Double.MAX_VALUE;
        for (int i = 1; i + 1 < counts.size(); i++) {
            double gap = (double) counts.get(i + 1) - counts.get(i - 1);
            double missed = gap / Math.pow(Math.abs(counts.get(i) - here) + 1.0, 0.25);
            if (missed < least) {
                least = missed;
                choice = counts.get(i);
            }
        }
        return choice;
    }

    private void drop(long count) {
        byCount.remove(count);
        weigh(byCount.lowerKey(count));
    }

    /** The last is charged for all its pages, since the running machine may yet write every one. */
    private void weigh(long count) {
        Kept kept = byCount.floorEntry(count).getValue();
        Map.Entry<Long, Kept> next = byCount.higherEntry(count);
        kept.bytes = kept.moment.bookkeepingBytes()
                + (next == null ? kept.moment.residentBytes() : kept.moment.bytesNotSharedWith(next.getValue().moment));
    }
}
