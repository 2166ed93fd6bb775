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
    REUSE;

    boolean takesFrame() {
        return this == FILL || this == COPY;
    }

    public long price(Costs costs) {
        return costs.of(Cost.MINOR_FAULT) + (takesFrame() ? costs.of(Cost.PAGE_FILL) : 0);
    }

    Count count() {
        return this == COPY ? Count.COPY_ON_WRITE_FAULTS : Count.MINOR_FAULTS;
    }
}
