package weir.kernel.replacement;

import java.util.BitSet;

/**
 * A policy at work. It knows pages only by the places that they fill, numbered from 0 like the frames in a textbook's
 * figure. A page takes the lowest empty place, which after an eviction is the victim's.
 */
public abstract class Replacement {
    /** The A bits, wherever they are kept. */
    public interface AccessedBits {
        /** Says whether the page's bit was set. */
        boolean testAndClear(int place);
    }

    private final int places;
    private final BitSet taken = new BitSet();
    private int used;

    /** No place below this one is empty. */
    private int searchFrom;

    protected Replacement(int places) {
        this.places = places;
    }

    protected Replacement(Replacement original) {
        places = original.places;
        taken.or(original.taken);
        used = original.used;
    }

    public abstract Replacement copy();

    /** The place of the page that should go. Every place must be taken. */
    public abstract int victim(AccessedBits accessed);

    /** Gives a place to a page that has just come in. One must be empty. */
    public int admit() {
        int place = taken.nextClearBit(searchFrom);
        taken.set(place);
        searchFrom = place + 1;
        used++;
        return place;
    }

    /** The page has been evicted or unmapped. */
    public void vacate(int place) {
        taken.clear(place);
        searchFrom = Math.min(searchFrom, place);
        used--;
    }

    /** Whether it must be told of every {@link #use}, which no real MMU can afford to do. */
    public boolean followsEveryUse() {
        return false;
    }

    public void use(int place) {}

    public final int places() {
        return places;
    }

    public final int used() {
        return used;
    }

    public final boolean isFull() {
        return used == places;
    }
}
