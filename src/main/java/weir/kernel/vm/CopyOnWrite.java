package weir.kernel.vm;

import static weir.kernel.abi.Errno.ENOMEM;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.List;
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

    /** A new page table that shares every frame and swap slot of the parent's. */
    static PageTable fork(Hardware hardware, UserPages pages, PageTable parent, Regions regions) {
        List<PageTable.Entry> entries = parent.entries(0, Sv39.USER_END);
        long tables = 1 + entries.stream().filter(entry -> entry.level() > 0).count();
        refuseIf(hardware.memory().free() < tables, ENOMEM);
        hardware.meter().charge(Cause.SYSCALLS, Cost.PAGE_FILL, tables);

        PageTable child = new PageTable(hardware.memory());
        for (Region region : regions.all()) {
            for (PageTable.Entry page : parent.pages(region.start(), region.end())) {
                pages.share(page.pte());
                Pte shared = page.pte().withPermissions(permissions(pages, region, page.pte()));
                if (shared.bits() != page.pte().bits()) {
                    parent.put(page.address(), shared);
                    hardware.flush(parent, page.address());
                }
                pages.link(child, page.address(), shared);
                hardware.meter().charge(Cause.SYSCALLS, Cost.PAGE_CHANGED, 1);
            }
        }
        return child;
    }

    /** What the entry of a page may allow: all that its region does, unless a store must copy it first. */
    static int permissions(UserPages pages, Region region, Pte pte) {
        int all = Protection.ptePermissions(region.protection());
        return mustCopy(pages, region, pte) ? all & ~Pte.WRITE : all;
    }

    static boolean mustCopy(UserPages pages, Region region, Pte pte) {
        return !(region.backing() instanceof Backing.Shared) && pages.users(pte) > 1;
    }
}
