package weir.heap;

import org.jspecify.annotations.Nullable;

/**
 * One block of the heap.
 *
 * @param address of its header, or of its payload if it has none
 * @param list the number of the allocator's list that it is on, or -1
 * @param allocation the call that the program got it from, if the program holds it
 */
public record Block(
        long address,
        long headerSize,
        long payloadSize,
        boolean used,
        long list,
        @Nullable Allocation allocation) {
    public long payload() {
        return address + headerSize;
    }

    public long end() {
        return payload() + payloadSize;
    }
}
