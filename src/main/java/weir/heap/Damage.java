package weir.heap;

import org.jspecify.annotations.Nullable;
import weir.text.Numbers;

/**
 * What is wrong with a heap.
 *
 * @param block the bad block, with whatever size it claims; null if the walk failed before it came to any
 * @param problem the rest of a sentence about that block
 */
public record Damage(@Nullable Block block, String problem) {
    public boolean concerns(Block other) {
        return block != null && block.address() == other.address();
    }

    @Override
    public String toString() {
        return (block == null ? "the start of the heap " : "the block at " + Numbers.hex(block.address()) + " ")
                + problem;
    }
}
