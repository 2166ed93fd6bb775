package weir.heap.check;

import org.jspecify.annotations.Nullable;
import weir.heap.Allocation;
import weir.heap.Request;

/**
 * A call of {@code realloc} that is under way.
 *
 * @param contents what the block held, once the allocator has begun to change that
 * @param released whether the block is known to have been given up, because its bytes have a new owner
 */
record Resize(Request request, Allocation block, @Nullable Contents contents, boolean released) {}
