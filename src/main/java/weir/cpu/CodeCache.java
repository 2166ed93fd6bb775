package weir.cpu;

import java.util.ArrayList;
import java.util.List;
import weir.memory.Frame;
import weir.mmu.Mmu;

/** Hangs a {@link CodePage} on each frame that is run. A freed frame takes its page with it. */
final class CodeCache {
    /** 16 MiB of code. A guest that runs more than that is decoded afresh, so it cannot exhaust the host. */
    private static final int MOST_PAGES = 4096;

    private final List<Mmu> mmus;
    private final List<Frame> frames = new ArrayList<>();

    CodeCache(List<Mmu> mmus) {
        this.mmus = mmus;
    }

    /** Fetches through the MMU, so this may miss in the TLB or trap. */
    CodePage pageAt(Mmu mmu, long pc) {
        Frame frame = mmu.fetch(pc);
        return frame.cache() instanceof CodePage page ? page : add(frame);
    }

    private CodePage add(Frame frame) {
        if (frames.size() == MOST_PAGES) {
            clear();
        }
        CodePage page = new CodePage(frame);
        frame.setCache(page);
        frames.add(frame);
        for (Mmu mmu : mmus) {
            mmu.dropShortcuts(); // one may lead to this frame, and stores through it would go unnoticed
        }
        return page;
    }

    void clear() {
        for (Frame frame : frames) {
            frame.setCache(null);
        }
        frames.clear();
    }
}
