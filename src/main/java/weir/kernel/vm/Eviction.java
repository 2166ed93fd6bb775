package weir.kernel.vm;

import org.jspecify.annotations.Nullable;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.meter.Count;
import weir.meter.Meter;

/**
 * A page has lost its frame to another.
 *
 * @param mapping one of the places where it is mapped; null for shared memory that is in no page table
 * @param slot where it is now, unless it was dropped
 */
public record Eviction(@Nullable Mapping mapping, long frame, Fate fate, int slot) {
    public enum Fate {
        /** It was never written, so its backing can fill it again. */
        DROPPED,
        /** It has not been written since it came from its slot. */
        CLEAN,
        WRITTEN
    }

    void charge(Meter meter) {
        meter.add(Count.EVICTIONS, 1);
        if (fate == Fate.WRITTEN) {
            meter.add(Count.SWAP_WRITES, 1);
            meter.charge(Cause.FAULTS, Cost.SWAP_TRANSFER, 1);
        }
    }
}
