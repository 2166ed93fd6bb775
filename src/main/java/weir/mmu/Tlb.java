package weir.mmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set-associative cache of translations. Each set is kept in order of use and evicts its least recent entry. */
public final class Tlb {
    /**
     * A remembered translation.
     *
     * @param page the virtual page number
     * @param slot the physical address that the entry was read from
     */
    public record Entry(long page, long slot, Pte pte) {}

    /** The size of a TLB. The number of sets is a power of two, because the page number's low bits pick the set. */
    public record Shape(int entries, int ways) {
        public static final Shape DEFAULT = new Shape(64, 4);

        public int sets() {
            return entries / ways;
        }
    }

    private final Shape shape;
    private final int ways;
    private final int setMask;

    /** Set after set; within a set the most recent entry comes first and unused ways come last. */
    private final @Nullable Entry[] entries;

    Tlb(Shape shape) {
        this.shape = shape;
        this.ways = shape.ways();
        this.setMask = shape.sets() - 1;
        this.entries = new Entry[shape.entries()];
    }

    Tlb copy() {
        Tlb copy = new Tlb(shape);
        System.arraycopy(entries, 0, copy.entries, 0, entries.length);
        return copy;
    }

    public Shape shape() {
        return shape;
    }

    public int setOf(long page) {
        return (int) page & setMask;
    }

    /** The entries of one set, most recent first. */
    public List<Entry> set(int set) {
        List<Entry> used = new ArrayList<>();
        for (Entry entry : Arrays.copyOfRange(entries, set * ways, (set + 1) * ways)) {
            if (entry != null) {
                used.add(entry);
            }
        }
        return used;
    }

    /** The page's entry, if there is one. Asking does not count as a use. */
    public @Nullable Entry find(long page) {
        Entry entry = entries[placeFor(page)];
        return entry != null && entry.page() == page ? entry : null;
    }

    /** Makes this the set's most recent entry, and returns the one that had to go for it, if any. */
    @Nullable
    Entry use(Entry entry) {
        int first = setOf(entry.page()) * ways;
        int place = placeFor(entry.page());
        Entry replaced = entries[place];
        for (int i = place; i > first; i--) {
            entries[i] = entries[i - 1];
        }
        entries[first] = entry;
        return replaced == null || replaced.page() == entry.page() ? null : replaced;
    }

    void flush() {
        Arrays.fill(entries, null);
    }

    void flush(long page) {
        if (find(page) != null) {
            int place = placeFor(page);
            int last = (setOf(page) + 1) * ways - 1;
            System.arraycopy(entries, place + 1, entries, place, last - place);
            entries[last] = null;
        }
    }

    /** Where the page's entry is or else would go: the set's first unused way, or its least recent. */
    private int placeFor(long page) {
        int place = setOf(page) * ways;
        for (int last = place + ways - 1; place < last; place++) {
            Entry entry = entries[place];
            if (entry == null || entry.page() == page) {
                break;
            }
        }
        return place;
    }
}
