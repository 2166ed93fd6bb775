package weir.mmu;

import org.jspecify.annotations.Nullable;
import weir.isa.Access;
import weir.memory.Frame;
import weir.memory.Page;
import weir.memory.PhysicalMemory;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.meter.Count;
import weir.meter.Events;
import weir.meter.Meter;

/** Translates as the hardware does: ask the TLB, walk the table on a miss, check the permissions, set A and D. */
final class Translator {
    private final PhysicalMemory memory;
    private final Meter meter;
    private final Events events;

    /** The frame of the top page table. */
    long root = Mmu.NO_TABLE;

    Translator(PhysicalMemory memory, Meter meter, Events events) {
        this.memory = memory;
        this.meter = meter;
        this.events = events;
    }

    /** The frame that holds the address, or null for a page fault. */
    @Nullable
    Frame translate(Tlb tlb, long address, Access access) {
        if (!Sv39.isCanonical(address)) {
            return null;
        }
        Tlb.Entry entry = tlb.find(Page.number(address));
        if (entry == null) {
            entry = refill(tlb, address, access);
        }
        if (entry == null || !entry.pte().allows(access)) {
            return null;
        }
        Pte touched = entry.pte().after(access);
        if (touched.bits() != entry.pte().bits()) {
            // The other TLB or the kernel may have set a bit since this copy was taken, so add to what is in memory.
            memory.writeLong(entry.slot(), memory.readLong(entry.slot()) | touched.bits());
            entry = new Tlb.Entry(entry.page(), entry.slot(), touched);
        }
        tlb.use(entry);
        return memory.frame(touched.frame());
    }

    /** A miss pays for each entry that it reads, even if the last one turns out to be invalid. */
    private Tlb.@Nullable Entry refill(Tlb tlb, long address, Access access) {
        Walk walk = PageTableWalker.walk(memory, root, address);
        int reads = walk.steps().size();
        meter.add(access == Access.FETCH ? Count.INSTRUCTION_MISSES : Count.DATA_MISSES, 1);
        meter.add(Count.PTE_READS, reads);
        meter.charge(Cause.TLB, Cost.PTE_READ, reads);

        Walk.Step last = walk.last();
        Tlb.Entry entry =
                last.pte().allows(access) ? new Tlb.Entry(Page.number(address), last.slot(), last.pte()) : null;
        Tlb.Entry evicted = entry == null ? null : tlb.use(entry);
        if (events.wanted(TlbMiss.class)) {
            events.report(new TlbMiss(
                    access, address, walk, evicted, reads * meter.costs().of(Cost.PTE_READ)));
        }
        return entry;
    }
}
