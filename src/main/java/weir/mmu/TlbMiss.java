package weir.mmu;

import org.jspecify.annotations.Nullable;
import weir.isa.Access;
import weir.meter.Events;

/** A translation that had to be read from the page table. If the walk ends at an invalid entry, a page fault follows. */
public record TlbMiss(Access access, long address, Walk walk, Tlb.@Nullable Entry evicted, long cycles)
        implements Events.Event {}
