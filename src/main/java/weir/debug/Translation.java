package weir.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import weir.isa.Access;
import weir.kernel.host.Host;
import weir.kernel.host.StandardStreams;
import weir.kernel.process.Computer;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.FaultOutcome;
import weir.kernel.vm.PageFault;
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
 * @param repair how the kernel would make the fault good; null unless it would
 */
public record Translation(
        long address,
        Access access,
        int set,
        Tlb.@Nullable Entry cached,
        Tlb.@Nullable Entry evicted,
        @Nullable Walk walk,
        @Nullable FaultOutcome fault,
        @Nullable PageFault repair,
        Costs costs) {

    /** The kernel's part is found by letting it handle the fault in a copy of the machine. */
    public static Translation of(GuestProcess process, long address, Access access) {
        Walk walk = Sv39.isCanonical(address) ? process.pageTable().walk(address) : null;
        GuestProcess twin = twinOf(process);
        Mmu mmu = twin.hart().mmu();
        Tlb tlb = access == Access.FETCH ? mmu.instructionTlb() : mmu.dataTlb();
        int set = tlb.setOf(Page.number(address));
        Tlb.Entry cached = tlb.find(Page.number(address));

        List<PageFault> repairs = new ArrayList<>();
        twin.hardware().events().on(PageFault.class, repairs::add);
        FaultOutcome fault = walk != null && walk.last().pte().allows(access)
                ? null
                : twin.pager().resolve(address, access);
        List<Tlb.Entry> ways = tlb.set(set);
        boolean evicts = cached == null && ways.size() == tlb.shape().ways() && !(fault instanceof FaultOutcome.Fatal);
        Tlb.Entry evicted = evicts ? ways.get(ways.size() - 1) : null;
        PageFault repair = repairs.isEmpty() ? null : repairs.get(0);
        return new Translation(
                address,
                access,
                set,
                cached,
                evicted,
                walk,
                fault,
                repair,
                process.meter().costs());
    }

    /** If the hart has since gone to another process, its TLBs will be emptied before this one runs there again. */
    public static boolean tlbsServe(GuestProcess process) {
        return process.hart().mmu().root() == process.pageTable().root();
    }

    /** The process in a copy of the machine, back on the hart that it last had. */
    private static GuestProcess twinOf(GuestProcess process) {
        Computer copy = new Computer(
                process.computer(),
                new Host(StandardStreams.NONE, process.host().files().forLooking()));
        GuestProcess twin = Objects.requireNonNull(copy.process(process.id()));
        twin.meter().select(copy.hardware().mmus().indexOf(twin.hart().mmu()));
        twin.hart().mmu().switchTo(twin.pageTable().root());
        return twin;
    }

    /** Absent while the page has no frame. */
    public OptionalLong physicalAddress() {
        return walk == null || !walk.last().pte().hasFrame()
                ? OptionalLong.empty()
                : OptionalLong.of(walk.last().pte().frame() << Page.SHIFT | Page.offset(address));
    }

    /** The entries that would be read. After a fault is made good the access is tried again, and walks all the way. */
    public int tableReads() {
        int first = cached != null || walk == null ? 0 : walk.steps().size();
        return first + (repair == null ? 0 : Sv39.LEVELS);
    }

    public long walkCycles() {
        return tableReads() * costs.of(Cost.PTE_READ);
    }

    public long faultCycles() {
        return repair == null ? 0 : repair.cycles();
    }
}
