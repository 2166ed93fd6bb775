package weir.debug;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.heap.HeapCall;
import weir.heap.HeapChange;
import weir.heap.HeapWatcher;
import weir.heap.Request;
import weir.image.Symbol;
import weir.kernel.Kernel;

/** Tells what the first few allocator calls of a step did. Each costs two surveys, so the rest are only counted. */
final class HeapNarrator {
    private static final int MOST_TOLD = 6;

    private final Kernel kernel;
    private final HeapWatcher watcher;
    private HeapChange.@Nullable Moment before;
    private int told;

    HeapNarrator(Kernel kernel, HeapWatcher watcher) {
        this.kernel = kernel;
        this.watcher = watcher;
    }

    void follow(Trigger.Wiring wiring, Consumer<String> tell, Runnable count) {
        if (isAtEntry()) {
            look();
        }
        wiring.onThisThread(HeapWatcher.Entered.class, entered -> look());
        wiring.onThisThread(HeapCall.class, call -> {
            if (told < MOST_TOLD) {
                told++;
                tell.accept(text(call));
            } else {
                count.run();
            }
        });
    }

    /** Further into a call, the heap as it was is gone, and only the result and the price can be told. */
    private boolean isAtEntry() {
        Request pending = watcher.pending();
        Symbol entry =
                pending == null ? null : kernel.process().image().symbols().named(pending.name());
        return entry != null && entry.value() == kernel.process().hart().pc();
    }

    private void look() {
        before = told < MOST_TOLD ? HeapChange.Moment.of(kernel, watcher) : null;
    }

    private String text(HeapCall call) {
        return call.text(
                before == null ? List.of() : HeapChange.of(call, before, HeapChange.Moment.of(kernel, watcher)));
    }
}
