package weir.heap.check;

import java.util.Arrays;
import weir.memory.Page;

/** What a block held before {@code realloc} touched it: all of its shadow, and the bytes at each end. */
final class Contents {
    /** Of a larger block only this much at each end is compared, or each {@code mremap} would cost a whole copy. */
    private static final int SAMPLE = 1 << 18;

    final ShadowMemory.Excerpt shadow;
    final long size;
    private final byte[] head;
    private final byte[] tail;

    Contents(Scene scene, long address, long size) {
        this.shadow = scene.shadow.excerpt(address, address + size);
        this.size = size;
        int headSize = (int) Math.min(size, SAMPLE);
        int tailSize = (int) Math.min(size - headSize, SAMPLE);
        this.head = scene.process.inspector().read(address, headSize);
        this.tail = scene.process.inspector().read(address + size - tailSize, tailSize);
    }

    /** The offset of the first written byte that the block at the address does not hold; -1 if it has them all. */
    long firstLost(Scene scene, long address) {
        long lost = firstLost(scene, address, 0, head);
        return lost >= 0 ? lost : firstLost(scene, address, size - tail.length, tail);
    }

    private long firstLost(Scene scene, long address, long start, byte[] expected) {
        byte[] actual = scene.process.inspector().read(address + start, expected.length);
        int first = Arrays.mismatch(expected, actual);
        for (int i = first; first >= 0 && i < actual.length; i++) {
            long old = shadow.start() + start + i;
            if (((expected[i] ^ actual[i]) & ~shadow.page(old).unwritten(Page.offset(old), 1)) != 0) {
                return start + i;
            }
        }
        return -1;
    }
}
