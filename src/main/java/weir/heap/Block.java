package weir.heap;

import org.jspecify.annotations.Nullable;

/**
 * One block of the heap.
 *
 * @param address of its header, or of its payload if it has none
 * @param list the number of the allocator's list that it is on, or -1
 * @param allocation the call that the program got it from, if the program holds it
 * @param walked whether the allocator described it; if not, its header and its real size are unknown
 */
public record Block(
        long address,
        long headerSize,
        long payloadSize,
        boolean used,
        long list,
        @Nullable Allocation allocation,
        boolean walked) {
    /** What a call says of a block: where it is, and that it holds the bytes asked for. */
    static Block revealedBy(Allocation held) {
        return new Block(held.address(), 0, held.requested(), true, -1, held, false);
    }

    public long payload() {
        return address + headerSize;
    }

    public long end() {
        return payload() + payloadSize;
    }

    /** With its header. */
    public long size() {
        return headerSize + payloadSize;
    }

    public boolean isListed() {
        return list >= 0;
    }
}
