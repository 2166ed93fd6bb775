package weir.kernel.vm;

import static weir.kernel.abi.Errno.ENOMEM;
import static weir.kernel.abi.Refusal.refuseIf;

import weir.memory.Page;

/**
 * The end of the heap. It is kept to the byte, but pages are mapped whole: the bytes from the break to the end of its
 * page are no man's land, which the program does not own and yet can touch.
 */
public final class ProgramBreak {
    private final AddressSpace space;
    private final long start;
    private long current;

    /** An empty heap at a page boundary. */
    public ProgramBreak(AddressSpace space, long start) {
        this.space = space;
        this.start = start;
        this.current = start;
    }

    public ProgramBreak copy(AddressSpace newSpace) {
        ProgramBreak copy = new ProgramBreak(newSpace, start);
        copy.current = current;
        return copy;
    }

    public long start() {
        return start;
    }

    public long current() {
        return current;
    }

    /** The first address past no man's land. */
    public long pagesEnd() {
        return Page.ceiling(current);
    }

    public void moveTo(long wanted) {
        refuseIf(wanted < start || wanted > Layout.MAPPINGS_TOP, ENOMEM);
        long wantedEnd = Page.ceiling(wanted);
        if (wantedEnd > pagesEnd()) {
            // Linux keeps one free page between the heap and the next mapping.
            refuseIf(!space.regions().isFree(pagesEnd(), wantedEnd + Page.SIZE), ENOMEM);
            space.map(Region.zeroed(pagesEnd(), wantedEnd, Region.Kind.HEAP));
        } else if (wantedEnd < pagesEnd()) {
            space.unmap(wantedEnd, pagesEnd());
        }
        current = wanted;
    }
}
