package weir.heap;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.pcollections.TreePMap;

/** The blocks that one process holds. The map is persistent, so a fork or a snapshot shares it instead of copying it. */
final class Holdings {
    /** The threads that are in a call to the allocator, the earliest first. */
    final List<Caller> inside = new ArrayList<>();

    private TreePMap<Long, Allocation> blocks = TreePMap.empty();
    private long bytes;
    private long added;

    /** With no thread inside the allocator. */
    Holdings copy() {
        Holdings copy = inherit();
        copy.added = added;
        return copy;
    }

    /** The same for the child of a fork. */
    Holdings inherit() {
        Holdings child = new Holdings();
        child.blocks = blocks;
        child.bytes = bytes;
        return child;
    }

    NavigableMap<Long, Allocation> blocks() {
        return blocks;
    }

    /** As requested. */
    long bytes() {
        return bytes;
    }

    /** At most this many of the blocks were not inherited, and so take room of their own on the host. */
    long weight() {
        return Math.min(added, blocks.size());
    }

    /** A call in another thread may have given up the same bytes already, though it has yet to return. */
    void add(Allocation block) {
        for (Caller caller : inside) {
            Allocation given = caller.given();
            if (given != null && given.overlaps(block.address(), block.address() + block.requested())) {
                remove(given);
            }
        }
        Allocation replaced = blocks.get(block.address());
        blocks = blocks.plus(block.address(), block);
        bytes += block.requested() - (replaced == null ? 0 : replaced.requested());
        added++;
    }

    /** That very block: a newer one at its address stays, even if it looks the same. */
    @SuppressWarnings("ReferenceEquality")
    void remove(Allocation block) {
        if (blocks.get(block.address()) == block) {
            blocks = blocks.minus(block.address());
            bytes -= block.requested();
        }
    }

    void clear() {
        blocks = TreePMap.empty();
        bytes = 0;
    }
}
