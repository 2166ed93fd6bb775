package weir.kernel.vm;

import weir.meter.Cost;
import weir.meter.Costs;
import weir.meter.Count;

/** What it takes to make a page fault good. */
public enum Remedy {
    /** A first touch: a new frame, zeroed or filled from the program or a file. */
    FILL,
    /** A page of shared memory that already has a frame. */
    SHARE,
    /** A store to a frame that a fork has left shared: the page gets a copy of its own. */
    COPY,
    /** The same, when the others have since let go of the frame: it only has to be made writable. */
    REUSE,
    /** The page is read from its slot, for all who share it. */
    SWAP_IN,
    /** A store to a slot that a fork has left shared: it is read for the writer alone, which saves copying it. */
    COPY_FROM_SWAP;

    boolean takesFrame() {
        return this != SHARE && this != REUSE;
    }

    /** Whether it has to wait for the disk. */
    public boolean isMajor() {
        return this == SWAP_IN || this == COPY_FROM_SWAP;
    }

    long price(Costs costs) {
        return costs.of(Cost.MINOR_FAULT)
                + (isMajor() ? costs.of(Cost.SWAP_TRANSFER) : takesFrame() ? costs.of(Cost.PAGE_FILL) : 0);
    }

    Count count() {
        return isMajor() ? Count.MAJOR_FAULTS : this == COPY ? Count.COPY_ON_WRITE_FAULTS : Count.MINOR_FAULTS;
    }
}
