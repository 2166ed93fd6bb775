package weir.heap;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of an allocator's lists, bins or trees, in the order of its links.
 *
 * @param head the address of the variable that points at its first block; 0 if none was found
 * @param branches how many links a search may follow from a block: 1 in a list, 2 in a binary tree
 * @param reached what the links lead to from the first block, each block before those that it leads to
 * @param unreached the blocks that the allocator says are on it, but that those links do not lead to
 * @param faults the links that lead astray
 */
public record BlockList(
        long number, long head, int branches, List<Node> reached, List<Block> unreached, List<Damage> faults) {
    /**
     * A block on the list.
     *
     * @param depth how many links lie between the first block and this
     * @param via the last of those
     */
    public record Node(Block block, int depth, @Nullable Field via, List<FieldValue> fields) {
        /** Those that a search follows. */
        public List<FieldValue> links() {
            return fields.stream()
                    .filter(value -> value.field().kind() == Field.Kind.FOLLOWED)
                    .toList();
        }
    }

    public int size() {
        return reached.size() + unreached.size();
    }
}
