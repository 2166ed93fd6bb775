package weir.heap;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Blocks that are in address order and do not overlap, and so can be found by any address. */
public final class Blocks extends AbstractList<Block> implements RandomAccess {
    private final List<Block> inOrder;

    Blocks(List<Block> inOrder) {
        this.inOrder = List.copyOf(inOrder);
    }

    @Override
    public Block get(int index) {
        return inOrder.get(index);
    }

    @Override
    public int size() {
        return inOrder.size();
    }

    /** An empty payload still has an address, which counts as its block's unless another block starts there. */
    public @Nullable Block containing(long address) {
        Block block = before(address + 1);
        return block != null && (address < block.end() || address == block.payload()) ? block : null;
    }

    /** The last block that starts below the address. */
    public @Nullable Block before(long address) {
        int index = countBelow(address);
        return index == 0 ? null : get(index - 1);
    }

    /** The first block that starts above the address. */
    public @Nullable Block after(long address) {
        int index = countBelow(address + 1);
        return index == size() ? null : get(index);
    }

    /** Those that have a byte in the range, or start in it. */
    public List<Block> overlapping(long start, long end) {
        int first = countBelow(start);
        if (first > 0 && get(first - 1).end() > start) {
            first--;
        }
        return inOrder.subList(first, Math.max(first, countBelow(end)));
    }

    private int countBelow(long address) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle).address() < address) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
