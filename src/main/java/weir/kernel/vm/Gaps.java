package weir.kernel.vm;

import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/** The unmapped ranges, indexed so that finding room steps over neither the regions nor the gaps that are too small. */
final class Gaps {
    static final long NO_ROOM = -1;

    /** From start to end. No two touch. */
    private final NavigableMap<Long, Long> ends = new TreeMap<>();

    /** The starts of the gaps, by how much of each lies below the mappings' ceiling. */
    private final NavigableMap<Long, NavigableSet<Long>> startsByRoom = new TreeMap<>();

    Gaps() {
        add(Layout.LOWEST, Layout.STACK_TOP);
    }

    private Gaps(Gaps original) {
        original.ends.forEach(this::add);
    }

    Gaps copy() {
        return new Gaps(this);
    }

    /** The start of the highest free range of that length below the mappings' ceiling. */
    long highestFit(long length) {
        long highest = NO_ROOM;
        for (Map.Entry<Long, NavigableSet<Long>> alike :
                startsByRoom.tailMap(length).entrySet()) {
            highest = Math.max(highest, alike.getValue().last() + alike.getKey() - length);
        }
        return highest;
    }

    boolean isFree(long start, long end) {
        Map.Entry<Long, Long> gap = ends.floorEntry(start);
        return gap != null && end <= gap.getValue();
    }

    /** The range must be free. */
    void occupy(long start, long end) {
        long gapStart = ends.floorKey(start);
        long gapEnd = remove(gapStart);
        add(gapStart, start);
        add(end, gapEnd);
    }

    void vacate(long start, long end) {
        Map.Entry<Long, Long> below = ends.floorEntry(start);
        long gapStart = start;
        if (below != null && below.getValue() == start) {
            gapStart = below.getKey();
            remove(gapStart);
        }
        add(gapStart, ends.containsKey(end) ? remove(end) : end);
    }

    private void add(long start, long end) {
        if (start < end) {
            ends.put(start, end);
            NavigableSet<Long> alike = startsByRoom.getOrDefault(room(start, end), new TreeSet<>());
            alike.add(start);
            startsByRoom.put(room(start, end), alike);
        }
    }

    /** Returns where the gap ended. */
    private long remove(long start) {
        long end = Objects.requireNonNull(ends.remove(start));
        NavigableSet<Long> alike = Objects.requireNonNull(startsByRoom.get(room(start, end)));
        alike.remove(start);
        if (alike.isEmpty()) {
            startsByRoom.remove(room(start, end));
        }
        return end;
    }

    private static long room(long start, long end) {
        return Math.min(end, Layout.MAPPINGS_TOP) - start;
    }
}
