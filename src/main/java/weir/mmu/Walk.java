package weir.mmu;

import java.util.List;

/**
 * The entries that a page-table walk read, from the root down.
 *
 * @param steps three if it reached the page's own entry, fewer if it met an invalid one on the way
 */
public record Walk(List<Step> steps) {
    /**
     * One read.
     *
     * @param slot the physical address of the entry
     */
    public record Step(int level, int index, long slot, Pte pte) {}

    /** Where it ended: at the page's entry, or at the invalid one. */
    public Step last() {
        return steps.get(steps.size() - 1);
    }
}
