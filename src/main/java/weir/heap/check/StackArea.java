package weir.heap.check;

import weir.heap.Allocation;
import weir.kernel.vm.Layout;
import weir.kernel.vm.Region;

/**
 * Where a thread keeps its frames.
 *
 * @param isBlock whether the program got it from its allocator
 */
record StackArea(long floor, long top, boolean isBlock) {
    static final StackArea FIRST = new StackArea(Layout.MAPPINGS_TOP, Layout.STACK_TOP, false);

    /** {@code clone} is told only the top, so the stack is taken to reach down through the block or region there. */
    static StackArea below(long top, Scene scene) {
        Allocation block = scene.heldAround(top - 1);
        if (block != null) {
            return new StackArea(block.address(), top, true);
        }
        Region region = scene.process.space().regions().find(top - 1);
        return new StackArea(region == null ? top : region.start(), top, false);
    }

    boolean contains(long address) {
        return address >= floor && address < top;
    }
}
