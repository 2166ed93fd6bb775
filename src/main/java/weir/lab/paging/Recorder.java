package weir.lab.paging;

import java.util.Arrays;
import weir.kernel.Kernel;
import weir.kernel.vm.Pager;
import weir.kernel.vm.UserPages;
import weir.lab.paging.References.Kind;
import weir.memory.PhysicalMemory;
import weir.mmu.PageTable;
import weir.mmu.Sv39;

/**
 * Notes the page references of a machine that has no swap. There a page keeps one frame for life, wherever it is
 * mapped or moved, so the frame identifies it.
 *
 * <p>A group that the next one repeats or extends is left out: it changes nothing that the next would not.
 */
public final class Recorder {
    private static final int NONE = -1;

    private final References references = new References();
    private int[] pagesByFrame = new int[0];

    /** Where the last two groups start, unless something else has happened since. */
    private int previous = NONE;

    private int current = NONE;

    private Recorder() {}

    /** The machine must not have run yet. The result grows as it does. */
    public static References attach(Kernel kernel) {
        Recorder recorder = new Recorder();
        for (PageTable.Entry page : kernel.process().pageTable().pages(0, Sv39.USER_END)) {
            recorder.note(Kind.LOAD, page.pte().frame());
        }
        kernel.computer().hardware().follow(recorder::used);
        kernel.events().on(Pager.Populated.class, page -> recorder.note(Kind.POPULATE, page.frame()));
        kernel.events().on(UserPages.Freed.class, page -> {
            recorder.note(Kind.LEAVE, page.frame());
            recorder.pagesByFrame[PhysicalMemory.index(page.frame())] = NONE;
        });
        return recorder.references;
    }

    private void used(long frame, boolean continues) {
        int page = pageIn(frame);
        if (continues) {
            references.add(Kind.CONTINUE, page);
        } else if (current == NONE || current != references.size() - 1 || references.page(current) != page) {
            if (previous == NONE || !references.absorb(previous, current)) {
                previous = current;
            }
            current = references.size();
            references.add(Kind.USE, page);
        }
    }

    private void note(Kind kind, long frame) {
        references.add(kind, pageIn(frame));
        previous = NONE;
        current = NONE;
    }

    private int pageIn(long frame) {
        int index = PhysicalMemory.index(frame);
        if (index >= pagesByFrame.length) {
            int known = pagesByFrame.length;
            pagesByFrame = Arrays.copyOf(pagesByFrame, 2 * index + 1);
            Arrays.fill(pagesByFrame, known, pagesByFrame.length, NONE);
        }
        if (pagesByFrame[index] == NONE) {
            pagesByFrame[index] = references.newPage();
        }
        return pagesByFrame[index];
    }
}
