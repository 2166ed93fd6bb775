package weir.debug;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weir.heap.Allocation;
import weir.heap.HeapCall;
import weir.heap.HeapWatcher;

/**
 * The calls to the allocator that gave out or took back one address, oldest first.
 *
 * @param omitted how many earlier ones are left out
 */
public record BlockHistory(List<Entry> entries, long omitted) {
    /**
     * One call. A {@code realloc} that keeps the address both releases and allocates it.
     *
     * @param count the moment at which it returned
     * @param released the block that covered the address before, if the call took that back
     * @param allocated the block that covers it after, if the call gave that out
     */
    public record Entry(
            long count,
            HeapCall call,
            @Nullable Allocation released,
            @Nullable Allocation allocated) {}

    private static final int MOST_KEPT = 1000;

    /** Replays the whole history. The debugger stays where it is. */
    public static BlockHistory of(Debugger debugger, long address) {
        try (Replay replay = new Replay(debugger)) {
            long now = replay.count();
            replay.goTo(debugger.timeline().earliest());
            Chronicle chronicle = new Chronicle(replay, debugger.heap(), address);
            replay.keep(replay.kernel().events().on(HeapCall.class, chronicle::note));
            replay.runTo(now);
            return new BlockHistory(List.copyOf(chronicle.entries), chronicle.omitted);
        }
    }

    private static final class Chronicle {
        private final Replay replay;
        private final HeapWatcher heap;
        private final long address;
        private final Deque<Entry> entries = new ArrayDeque<>();
        private long omitted;
        private @Nullable Allocation covering;

        Chronicle(Replay replay, HeapWatcher heap, long address) {
            this.replay = replay;
            this.heap = heap;
            this.address = address;
            this.covering = covering();
        }

        /** The watcher makes a new allocation for each call that succeeds, so identity tells whether this one did. */
        @SuppressWarnings("ReferenceEquality")
        void note(HeapCall call) {
            Allocation now = covering();
            if (now != covering) {
                if (entries.size() == MOST_KEPT) {
                    entries.removeFirst();
                    omitted++;
                }
                entries.add(new Entry(replay.count(), call, covering, now));
                covering = now;
            }
        }

        private @Nullable Allocation covering() {
            Map.Entry<Long, Allocation> below = heap.live().floorEntry(address);
            return below != null && address - below.getKey() < below.getValue().requested() ? below.getValue() : null;
        }
    }
}
