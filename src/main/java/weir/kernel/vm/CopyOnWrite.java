package weir.kernel.vm;

import static weir.kernel.abi.Errno.ENOMEM;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.List;
import weir.memory.Frame;
import weir.memory.Page;
import weir.memory.PhysicalMemory;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.mmu.PageTable;
import weir.mmu.Pte;
import weir.mmu.Sv39;

/**
 * A fork copies no page. Both processes get entries for the same frames, without permission to write; the first store
 * by either then faults, and only that page is copied. No bit marks such a page: it is one whose region allows the
 * store that its entry does not.
 */
final class CopyOnWrite {
    private CopyOnWrite() {}

    /** A new page table that shares every frame of the parent's. */
    static PageTable fork(Hardware hardware, PageTable parent, Regions regions) {
        List<PageTable.Entry> entries = parent.entries(0, Sv39.USER_END);
        long tables = 1 + entries.stream().filter(entry -> entry.level() > 0).count();
        refuseIf(hardware.memory().free() < tables, ENOMEM);
        hardware.meter().charge(Cause.SYSCALLS, Cost.PAGE_FILL, tables);

        PageTable child = new PageTable(hardware.memory());
        for (Region region : regions.all()) {
            for (PageTable.Entry page : parent.pages(region.start(), region.end())) {
                hardware.memory().share(page.pte().frame());
                Pte shared = page.pte().withPermissions(permissions(hardware.memory(), region, page.pte()));
                if (shared.bits() != page.pte().bits()) {
                    parent.put(page.address(), shared);
                    hardware.flush(parent, page.address());
                }
                child.put(page.address(), shared);
                hardware.meter().charge(Cause.SYSCALLS, Cost.PAGE_CHANGED, 1);
            }
        }
        return child;
    }

    /** What the entry of a resident page may allow: all that its region does, unless a store must copy it first. */
    static int permissions(PhysicalMemory memory, Region region, Pte pte) {
        int all = Protection.ptePermissions(region.protection());
        return mustCopy(memory, region, pte) ? all & ~Pte.WRITE : all;
    }

    static boolean mustCopy(PhysicalMemory memory, Region region, Pte pte) {
        return !(region.backing() instanceof Backing.Shared) && memory.users(pte.frame()) > 1;
    }

    /** Gives the page a frame of its own, unless everyone else has let go of this one. A copy needs a free frame. */
    static void separate(Hardware hardware, PageTable table, Region region, long address) {
        PhysicalMemory memory = hardware.memory();
        Pte pte = table.get(address);
        if (mustCopy(memory, region, pte)) {
            Frame copy = memory.take();
            System.arraycopy(memory.frame(pte.frame()).bytes(), 0, copy.bytesToWrite(0, Page.SIZE), 0, Page.SIZE);
            memory.release(pte.frame());
            pte = pte.withFrame(copy.number());
        }
        table.put(address, pte.withPermissions(permissions(memory, region, pte)));
        hardware.flush(table, address);
    }
}
