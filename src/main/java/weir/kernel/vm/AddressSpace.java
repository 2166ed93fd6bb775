package weir.kernel.vm;

import static weir.kernel.abi.Errno.ENOMEM;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.List;
import weir.isa.Access;
import weir.kernel.abi.Limits;
import weir.kernel.abi.Refusal;
import weir.memory.Page;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.meter.Events;
import weir.mmu.Mmu;
import weir.mmu.PageTable;
import weir.mmu.Pte;
import weir.mmu.Sv39;

/**
 * Changes a process's regions, and keeps the page table and the TLBs in step with them. Mapping takes no frame: that
 * waits for the {@link Pager}. A change that would pass a limit is refused with ENOMEM before anything is touched.
 */
public final class AddressSpace {
    /** A region has been added, and its pages start afresh. */
    public record Mapped(Region region) implements Events.Event {}

    /** Whatever a range holds is about to be lost. */
    public record Discarding(long start, long end) implements Events.Event {}

    /** The pages of {@code from} are about to become the first ones of {@code to}. */
    public record Moving(Region from, Region to) implements Events.Event {}

    /** Linux's default {@code vm.max_map_count}. */
    private static final int MOST_REGIONS = 65_530;

    /** Of all processes together, which keeps the host's memory bounded. */
    private static final int MOST_REGIONS_IN_ALL = 1 << 20;

    /** Frames kept back for the tables at the edges of the program, its mappings and its stack. */
    private static final int SPARE_FRAMES = 16;

    private final Hardware hardware;
    private final Ledger ledger;
    private final Limits limits;
    private final PageTable table;
    private final Regions regions;
    private long minorFaults;
    private long majorFaults;

    public AddressSpace(Hardware hardware, Ledger ledger, Limits limits) {
        this(hardware, ledger, limits, new PageTable(hardware.memory()), new Regions(ledger));
    }

    private AddressSpace(Hardware hardware, Ledger ledger, Limits limits, PageTable table, Regions regions) {
        this.hardware = hardware;
        this.ledger = ledger;
        this.limits = limits;
        this.table = table;
        this.regions = regions;
    }

    /** The same space in a copy of the machine. */
    public AddressSpace copy(Hardware newHardware, Ledger newLedger, Limits newLimits) {
        AddressSpace copy = new AddressSpace(
                newHardware, newLedger, newLimits, table.in(newHardware.memory()), regions.copy(newLedger));
        copy.minorFaults = minorFaults;
        copy.majorFaults = majorFaults;
        return copy;
    }

    /** A child's space. Either side may come to write every page, so the child is promised as much as the parent. */
    public AddressSpace fork(Limits childLimits) {
        refuseIf(ledger.committed() + regions.usage().committed() > commitLimit(), ENOMEM);
        refuseIf(ledger.regions() + regions.all().size() > MOST_REGIONS_IN_ALL, ENOMEM);
        PageTable childTable = CopyOnWrite.fork(hardware, pages(), table, regions);
        return new AddressSpace(hardware, ledger, childLimits, childTable, regions.fork());
    }

    /** Gives back everything, when the process has ended. */
    public void release() {
        for (PageTable.Entry page : table.remove(0, Sv39.USER_END)) {
            pages().unlink(table, page.address(), page.pte());
            pages().release(page.pte());
        }
        regions.remove(0, Sv39.USER_END);
        for (Mmu mmu : hardware.mmus()) {
            mmu.switchTo(mmu.root() == table.root() ? Mmu.NO_TABLE : mmu.root());
        }
        hardware.memory().release(table.root());
    }

    public PageTable pageTable() {
        return table;
    }

    /** How many page faults have been made good in it without reading from swap. */
    public long minorFaults() {
        return minorFaults;
    }

    public long majorFaults() {
        return majorFaults;
    }

    void countFault(Remedy remedy) {
        if (remedy.isMajor()) {
            majorFaults++;
        } else {
            minorFaults++;
        }
    }

    Hardware hardware() {
        return hardware;
    }

    Limits limits() {
        return limits;
    }

    UserPages pages() {
        return ledger.pages();
    }

    SharedMemory sharedMemory() {
        return ledger.sharedMemory();
    }

    /** How many page tables have the page's frame or slot. */
    public int sharers(long address) {
        Region region = regions.find(address);
        Pte pte = table.get(address);
        if (region == null || pte.isEmpty()) {
            return 0;
        }
        return pages().users(pte) - (region.backing() instanceof Backing.Shared ? 1 : 0);
    }

    /** Whether a store to the page would have to copy it first, because a fork has left it shared. */
    public boolean isCopyOnWrite(long address) {
        Region region = regions.find(address);
        Pte pte = table.get(address);
        return region != null
                && region.allows(Access.STORE)
                && !pte.isEmpty()
                && CopyOnWrite.mustCopy(pages(), region, pte);
    }

    public Regions regions() {
        return regions;
    }

    /** How many of a machine's frames can hold user pages: all, less what the page tables for that many would need. */
    public static long usableFrames(long frames) {
        return frames - 2 * frames / Sv39.ENTRIES - SPARE_FRAMES;
    }

    /** How much memory can be promised. */
    public long commitLimit() {
        Swap swap = ledger.swap();
        return Page.SIZE
                * (swap == null
                        ? usableFrames(hardware.memory().capacity())
                        : (long) swap.frames() + swap.device().capacity());
    }

    /** Whether the range is free, and clear of the guard, where only a mapping at a fixed address may go. */
    public boolean hasRoom(long start, long length) {
        return start >= Layout.LOWEST && start <= Layout.MAPPINGS_TOP - length && regions.isFree(start, start + length);
    }

    /** Where a new mapping goes: at the hint if there is room, or else as high as it fits. */
    public long place(long hint, long length) {
        long start = hasRoom(hint, length) ? hint : regions.highestFit(length);
        refuseIf(start == Gaps.NO_ROOM, ENOMEM);
        return start;
    }

    /** Adds the region in place of whatever it overlaps. */
    public void map(Region region) {
        admit(Usage.of(region).minus(usageWithin(region.start(), region.end())), 1);
        discard(region.start(), region.end());
        regions.put(region);
        if (hardware.events().wanted(Mapped.class)) {
            hardware.events().report(new Mapped(region));
        }
    }

    /** Adds a region of the program itself, which no limit applies to. */
    public void preload(Region region) {
        regions.put(region);
    }

    public void unmap(long start, long end) {
        Region around = regions.find(start);
        admit(Usage.NONE, around != null && around.start() < start && around.end() > end ? 1 : 0);
        discard(start, end);
        regions.remove(start, end);
    }

    /** Takes back the frames and slots in a range but leaves its regions, so that the next touch starts afresh. */
    public void discard(long start, long end) {
        if (hardware.events().wanted(Discarding.class)) {
            hardware.events().report(new Discarding(start, end));
        }
        for (PageTable.Entry page : detach(start, end)) {
            pages().release(page.pte());
        }
    }

    /** Changes what one region, or part of one, allows. */
    public void protect(Region part, int protection) {
        Region whole = regions.find(part.start());
        if (whole == null || part.protection() == protection) {
            return;
        }
        int splits = (whole.start() < part.start() ? 1 : 0) + (whole.end() > part.end() ? 1 : 0);
        admit(Usage.of(part.with(protection)).minus(Usage.of(part)), splits);
        regions.put(part.with(protection));
        for (PageTable.Entry page : table.pages(part.start(), part.end())) {
            table.put(
                    page.address(),
                    page.pte().withPermissions(CopyOnWrite.permissions(pages(), part.with(protection), page.pte())));
            changed(page);
        }
    }

    /** Moves part of a region to a free range that is at least as long. Only entries move; no byte is copied. */
    public void move(Region part, long start, long length) {
        Region moved = part.movedTo(start).between(start, start + length);
        admit(Usage.of(moved).minus(Usage.of(part)), 2);
        refuseIf(hardware.memory().free() < tablesToMove(part, start), ENOMEM);
        if (hardware.events().wanted(Moving.class)) {
            hardware.events().report(new Moving(part, moved));
        }
        regions.put(moved);
        regions.remove(part.start(), part.end());
        for (PageTable.Entry page : detach(part.start(), part.end())) {
            pages().link(table, page.address() - part.start() + start, page.pte());
        }
    }

    /** At most how many new tables the part's pages would need in their new place. */
    private int tablesToMove(Region part, long start) {
        int tables = 0;
        long previous = -1;
        for (PageTable.Entry page : table.pages(part.start(), part.end())) {
            long address = page.address() - part.start() + start;
            if (address / Sv39.span(1) != previous) {
                tables += table.tablesMissing(address);
                previous = address / Sv39.span(1);
            }
        }
        return tables;
    }

    private List<PageTable.Entry> detach(long start, long end) {
        List<PageTable.Entry> pages = table.remove(start, end);
        for (PageTable.Entry page : pages) {
            pages().unlink(table, page.address(), page.pte());
            changed(page);
        }
        return pages;
    }

    private void changed(PageTable.Entry page) {
        if (page.pte().hasFrame()) {
            hardware.flush(table, page.address());
        }
        hardware.meter().charge(Cause.SYSCALLS, Cost.PAGE_CHANGED, 1);
    }

    private void admit(Usage growth, int newRegions) {
        if (newRegions > 0 && regions.all().size() + newRegions > MOST_REGIONS) {
            throw new Refusal(ENOMEM, "the program has reached the limit of 65,530 mappings");
        }
        Usage after = regions.usage().plus(growth);
        refuseIf(growth.mapped() > 0 && after.mapped() > limits.most(Limits.ADDRESS_SPACE), ENOMEM);
        refuseIf(growth.data() > 0 && after.data() > limits.most(Limits.DATA), ENOMEM);
        refuseIf(growth.committed() > 0 && ledger.committed() + growth.committed() > commitLimit(), ENOMEM);
        refuseIf(newRegions > 0 && ledger.regions() >= MOST_REGIONS_IN_ALL, ENOMEM);
    }

    private Usage usageWithin(long start, long end) {
        Usage total = Usage.NONE;
        for (Region part : regions.within(start, end)) {
            total = total.plus(Usage.of(part));
        }
        return total;
    }
}
