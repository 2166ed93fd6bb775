package weir.heap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.image.Symbol;
import weir.kernel.Kernel;

/**
 * The blocks of the heap at one moment, in address order. Taking a survey changes nothing in the machine.
 *
 * @param walked whether the allocator described them itself; if not, they are only those that its calls revealed
 * @param damage what is wrong with the first bad block, before which the list ends; null for a sound heap
 */
public record HeapSurvey(
        List<Block> blocks, boolean walked, @Nullable String damage) {
    public static HeapSurvey take(Kernel kernel, HeapWatcher watcher) {
        Symbol walk = kernel.process().image().symbols().named("heap_walk");
        if (walk != null) {
            return new HeapWalk(kernel, watcher.live()).run(walk.value());
        }
        List<Block> revealed = watcher.live().values().stream()
                .map(held -> new Block(held.address(), 0, held.requested(), true, -1, held))
                .toList();
        return new HeapSurvey(revealed, false, null);
    }
}
