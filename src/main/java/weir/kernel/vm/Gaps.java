package weir.kernel.vm;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The unmapped ranges, kept apart so that finding room does not mean stepping over every region. */
final class Gaps {
    static final long NO_ROOM = -1;

    /** From start to end. No two touch. */
    private final NavigableMap<Long, Long> gaps = new TreeMap<>(Map.of(Layout.LOWEST, Layout.STACK_TOP));

    Gaps copy() {
        Gaps copy = new Gaps();
        copy.gaps.clear();
        copy.gaps.putAll(gaps);
        return copy;
    }

    /** The start of the highest free range of that length below the mappings' ceiling. */
    long highestFit(long length) {
        for (Map.Entry<Long, Long> gap : gaps.descendingMap().entrySet()) {
            long start = Math.min(gap.getValue(), Layout.MAPPINGS_TOP) - length;
            if (start >= gap.getKey()) {
                return start;
            }
        }
        return NO_ROOM;
    }

    boolean isFree(long start, long end) {
        Map.Entry<Long, Long> gap = gaps.floorEntry(start);
        return gap != null && end <= gap.getValue();
    }

    /** The range must be free. */
    void occupy(long start, long end) {
        Map.Entry<Long, Long> gap = gaps.floorEntry(start);
        gaps.remove(gap.getKey());
        if (gap.getKey() < start) {
            gaps.put(gap.getKey(), start);
        }
        if (end < gap.getValue()) {
            gaps.put(end, gap.getValue());
        }
    }

    void vacate(long start, long end) {
        Map.Entry<Long, Long> below = gaps.floorEntry(start);
        Long endAbove = gaps.remove(end);
        gaps.put(
                below != null && below.getValue() == start ? below.getKey() : start, endAbove == null ? end : endAbove);
    }
}
