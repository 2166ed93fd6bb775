package weir.kernel.vm;

import weir.mmu.Sv39;

/**
 * One page of one address space.
 *
 * @param root the frame of the top page table
 */
public record Mapping(long root, long address) {
    /** There is one for each entry of every page table, so the reverse map keeps them as small as an entry is. */
    long packed() {
        return root * Sv39.USER_END + address;
    }

    static Mapping unpack(long packed) {
        return new Mapping(packed / Sv39.USER_END, packed % Sv39.USER_END);
    }
}
