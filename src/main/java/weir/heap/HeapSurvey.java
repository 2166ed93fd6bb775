package weir.heap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.image.Symbol;
import weir.kernel.Kernel;

/**
 * The blocks of the heap at one moment, in address order, as the allocator tells it. {@link HeapLayout} checks that
 * against what the program holds. Taking a survey changes nothing in the machine.
 *
 * @param walked whether the allocator described them itself; if not, they are only those that its calls revealed
 * @param damage why the walk could not go on; null if it came to its end
 */
public record HeapSurvey(
        List<Block> blocks, boolean walked, @Nullable Damage damage) {
    public static HeapSurvey take(Kernel kernel, HeapWatcher watcher) {
        Symbol walk = heapWalk(kernel);
        if (walk != null) {
            return new HeapWalk(kernel, watcher.live(), HeapWalk.Budget.AMPLE).run(walk.value());
        }
        return new HeapSurvey(
                watcher.live().values().stream().map(Block::revealedBy).toList(), false, null);
    }

    /** The blocks, if the allocator can walk them all in a few milliseconds. */
    static @Nullable Blocks glance(Kernel kernel, HeapWatcher watcher) {
        Symbol walk = heapWalk(kernel);
        if (walk == null || watcher.live().size() > HeapWalk.Budget.SMALL.blocks()) {
            return null;
        }
        HeapSurvey survey = new HeapWalk(kernel, watcher.live(), HeapWalk.Budget.SMALL).run(walk.value());
        return survey.damage == null ? new Blocks(survey.blocks) : null;
    }

    private static @Nullable Symbol heapWalk(Kernel kernel) {
        return kernel.process().image().symbols().named("heap_walk");
    }
}
