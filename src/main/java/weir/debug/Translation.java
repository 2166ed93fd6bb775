package weir.debug;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import weir.isa.Access;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.FaultOutcome;
import weir.kernel.vm.Hardware;
import weir.memory.Page;
import weir.meter.Cost;
import weir.meter.Costs;
import weir.mmu.Mmu;
import weir.mmu.Sv39;
import weir.mmu.Tlb;
import weir.mmu.Walk;

/**
 * What the MMU and the kernel would do about one access, found without doing any of it.
 *
 * @param cached the TLB's entry for the page, if it has one
 * @param evicted the entry that would have to make room in the TLB
 * @param walk null for an address that is not canonical, which the MMU refuses outright
 * @param fault null if the access would go through
 */
public record Translation(
        long address,
        Access access,
        int set,
        Tlb.@Nullable Entry cached,
        Tlb.@Nullable Entry evicted,
        @Nullable Walk walk,
        @Nullable FaultOutcome fault,
        Costs costs) {

    public static Translation of(GuestProcess process, long address, Access access) {
        Mmu mmu = process.hart().mmu();
        Tlb tlb = access == Access.FETCH ? mmu.instructionTlb() : mmu.dataTlb();
        int set = tlb.setOf(Page.number(address));
        Tlb.Entry cached = tlbsServe(process) ? tlb.find(Page.number(address)) : null;
        List<Tlb.Entry> ways = tlbsServe(process) ? tlb.set(set) : List.of();
        Walk walk = Sv39.isCanonical(address) ? process.pageTable().walk(address) : null;
        FaultOutcome fault =
                walk != null && walk.last().pte().allows(access) ? null : foresee(process, address, access);
        boolean evicts = cached == null && ways.size() == tlb.shape().ways() && !(fault instanceof FaultOutcome.Fatal);
        Tlb.Entry evicted = evicts ? ways.get(ways.size() - 1) : null;
        return new Translation(
                address,
                access,
                set,
                cached,
                evicted,
                walk,
                fault,
                process.meter().costs());
    }

    /** If the hart has since gone to another process, its TLBs will be emptied before this one runs there again. */
    public static boolean tlbsServe(GuestProcess process) {
        return process.hart().mmu().root() == process.pageTable().root();
    }

    private static FaultOutcome foresee(GuestProcess process, long address, Access access) {
        FaultOutcome outcome = process.pager().judge(address, access);
        if (outcome instanceof FaultOutcome.Minor minor) {
            Hardware hardware = process.hardware();
            if (hardware.memory().free() <= process.pageTable().tablesMissing(address)) {
                return new FaultOutcome.OutOfFrames(minor.region());
            }
            if (process.inspector().read(address, 1).length == 0) {
                return new FaultOutcome.PastEndOfFile(minor.region());
            }
        }
        return outcome;
    }

    /** Absent while the page has no frame. */
    public OptionalLong physicalAddress() {
        return walk == null || walk.last().pte().isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(walk.last().pte().frame() << Page.SHIFT | Page.offset(address));
    }

    /** The entries that would be read. After a minor fault the access is tried again, and walks all the way. */
    public int tableReads() {
        int first = cached != null || walk == null ? 0 : walk.steps().size();
        return first + (fault instanceof FaultOutcome.Minor ? Sv39.LEVELS : 0);
    }

    public long walkCycles() {
        return tableReads() * costs.of(Cost.PTE_READ);
    }

    public long faultCycles() {
        return fault instanceof FaultOutcome.Minor ? costs.of(Cost.MINOR_FAULT) + costs.of(Cost.PAGE_FILL) : 0;
    }
}
