package weir.mmu;

import java.util.Arrays;
import weir.memory.Page;

/**
 * For each TLB set, the bytes behind its most recent entry. Hitting that entry again changes nothing in the TLB, so
 * skipping the look-up keeps the model exact. Shortcuts are no part of the machine's state: any may be dropped.
 */
final class Shortcuts {
    /** No masked address looks like this. */
    private static final long NONE = -1;

    private final long[] pages;
    private final byte[][] bytes;

    Shortcuts(int sets) {
        pages = new long[sets];
        bytes = new byte[sets][];
        clear();
    }

    /** One comparison tests both the page and the alignment: a misaligned address keeps low bits that no page has. */
    boolean covers(long address, int size) {
        return pages[(int) Page.number(address) & (pages.length - 1)] == (address & (-Page.SIZE | (size - 1)));
    }

    byte[] bytes(long address) {
        return bytes[(int) Page.number(address) & (bytes.length - 1)];
    }

    void open(int set, long address, byte[] frameBytes) {
        pages[set] = Page.floor(address);
        bytes[set] = frameBytes;
    }

    void close(int set) {
        pages[set] = NONE;
    }

    void clear() {
        Arrays.fill(pages, NONE);
    }
}
