package weir.heap.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.heap.Allocation;
import weir.kernel.vm.Layout;
import weir.text.Numbers;

/**
 * The block that a stray access was most likely meant for.
 *
 * @param gap the bytes between the two
 * @param freed the block's release, or that of an earlier block at the very address
 */
record Nearest(Kind kind, Allocation block, long gap, Tag.@Nullable Freed freed) {
    /** How far around an address to look for a block that has been freed. */
    private static final int FREED_REACH = 64;

    /** An access this close to a block is that block's, whatever was there before it. */
    private static final int CLOSE = 16;

    /**
     * Null if the heap has no block to offer.
     *
     * @param base the pointer that the instruction added its offset to, which is a strong hint
     */
    static @Nullable Nearest to(Scene scene, long address, long size, long base) {
        Nearest held = held(scene, address, size, base);
        Nearest gone = freed(scene, address);
        if (held == null || gone == null) {
            return held == null ? gone : held;
        }
        if (!contains(gone.block, address)) {
            return gone.gap < held.gap && !overlap(gone.block, held.block) && !contains(held.block, base) ? gone : held;
        }
        long reach = held.kind == Kind.HEAP_OVERFLOW ? Math.max(CLOSE, held.block.requested()) : CLOSE;
        boolean reused = overlap(gone.block, held.block) && held.gap < reach;
        return reused || contains(held.block, base) ? new Nearest(held.kind, held.block, held.gap, gone.freed) : gone;
    }

    private static @Nullable Nearest held(Scene scene, long address, long size, long base) {
        Allocation below = scene.heldAtOrBelow(address);
        Allocation above = scene.heldAbove(address);
        Nearest over =
                below == null ? null : new Nearest(Kind.HEAP_OVERFLOW, below, address - scene.endOf(below), null);
        if (above == null) {
            return over;
        }
        Nearest under = new Nearest(Kind.HEAP_UNDERFLOW, above, Math.max(0, above.address() - address - size), null);
        if (over == null || contains(above, base)) {
            return under;
        }
        return contains(over.block, base) || over.gap <= under.gap ? over : under;
    }

    private static @Nullable Nearest freed(Scene scene, long address) {
        for (int distance = 0; distance <= FREED_REACH; distance += Long.BYTES) {
            for (long at : new long[] {address - distance, address + distance}) {
                if (Layout.holds(at, 1) && scene.shadow.tag(at) instanceof Tag.Freed freed) {
                    Allocation block = freed.block();
                    long gap = Math.max(block.address() - address - 1, address - block.address() - block.requested());
                    return new Nearest(Kind.USE_AFTER_FREE, block, Math.max(0, gap), freed);
                }
            }
        }
        return null;
    }

    private static boolean contains(Allocation block, long address) {
        return address >= block.address() && address - block.address() < block.requested();
    }

    private static boolean overlap(Allocation one, Allocation other) {
        return contains(one, other.address()) || contains(other, one.address());
    }

    List<String> reasons(Scene scene, long address) {
        List<String> reasons = new ArrayList<>();
        boolean isFreed = kind == Kind.USE_AFTER_FREE;
        long offset = address - block.address();
        long beyond = offset - (isFreed ? block.requested() : scene.sizeOf(block));
        String relation = offset < 0
                ? Numbers.count(-offset, "byte") + " before"
                : beyond < 0 ? "inside" : (beyond == 0 ? "just" : Numbers.count(beyond, "byte")) + " past the end of";
        reasons.add(Numbers.hex(address) + " is " + relation + " " + Scene.describe(block)
                + (isFreed ? " that has been freed" : "") + " (offset " + Numbers.grouped(offset) + ").");
        reasons.add(scene.birthOf(block));
        if (freed != null) {
            reasons.add(
                    isFreed
                            ? scene.deathOf(freed)
                            : "Or the pointer is an old one: the address was once in " + Scene.describe(freed.block())
                                    + ", freed " + scene.where(freed.callers()) + ".");
        }
        return reasons;
    }
}
