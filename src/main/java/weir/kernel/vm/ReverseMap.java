package weir.kernel.vm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weir.mmu.Pte;

/** From a frame or a swap slot back to the entries that name it, all of which must change when the page moves. */
final class ReverseMap {
    private static final long[] NONE = {};

    /** By {@link Pte#location}. An array is never changed, so copies of the machine share them. */
    private final Map<Long, long[]> mappings = new HashMap<>();

    private long size;

    ReverseMap copy() {
        ReverseMap copy = new ReverseMap();
        copy.mappings.putAll(mappings);
        copy.size = size;
        return copy;
    }

    /** The oldest first. */
    List<Mapping> of(Pte page) {
        List<Mapping> found = new ArrayList<>();
        for (long packed : mappings.getOrDefault(page.location(), NONE)) {
            found.add(Mapping.unpack(packed));
        }
        return found;
    }

    void add(Pte page, Mapping mapping) {
        long[] before = mappings.getOrDefault(page.location(), NONE);
        long[] after = Arrays.copyOf(before, before.length + 1);
        after[before.length] = mapping.packed();
        mappings.put(page.location(), after);
        size++;
    }

    void remove(Pte page, Mapping mapping) {
        long[] before = mappings.getOrDefault(page.location(), NONE);
        int index = 0;
        while (before[index] != mapping.packed()) {
            index++;
        }
        long[] after = Arrays.copyOf(before, before.length - 1);
        System.arraycopy(before, index + 1, after, index, after.length - index);
        if (after.length == 0) {
            mappings.remove(page.location());
        } else {
            mappings.put(page.location(), after);
        }
        size--;
    }

    /** The page has gone to a slot or a frame or, if the new entry is empty, has been dropped. */
    void relocate(Pte from, Pte to) {
        long[] moving = mappings.remove(from.location());
        if (moving != null && to.isEmpty()) {
            size -= moving.length;
        } else if (moving != null) {
            mappings.put(to.location(), moving);
        }
    }

    /** How many entries it knows of. */
    long size() {
        return size;
    }
}
