package weir.mmu;

import java.util.ArrayList;
import java.util.List;
import weir.memory.PhysicalMemory;

/** Follows a virtual address down the page table. It only reads, so the debugger and the MMU can both use it. */
final class PageTableWalker {
    private PageTableWalker() {}

    static Walk walk(PhysicalMemory memory, long rootFrame, long address) {
        List<Walk.Step> steps = new ArrayList<>(Sv39.LEVELS);
        long table = rootFrame;
        for (int level = Sv39.ROOT_LEVEL; level >= 0; level--) {
            long slot = Sv39.slot(table, address, level);
            Pte pte = new Pte(memory.readLong(slot));
            steps.add(new Walk.Step(level, Sv39.index(address, level), slot, pte));
            if (!pte.isTable()) {
                break;
            }
            table = pte.frame();
        }
        return new Walk(steps);
    }
}
