package weir.debug;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weir.debug.history.Lineage;
import weir.heap.Allocation;
import weir.heap.HeapCall;

/**
 * The calls to the allocator that gave out or took back one address, oldest first. Before its fork, a process's
 * calls are its parent's.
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
            Blame.Author author,
            HeapCall call,
            @Nullable Allocation released,
            @Nullable Allocation allocated) {}

    private static final int MOST_KEPT = 1000;

    /** Replays the whole history. The debugger stays where it is. */
    public static BlockHistory of(Debugger debugger, long address) {
        try (Replay replay = new Replay(debugger)) {
            long now = replay.count();
            Lineage lineage = debugger.lineage();
            replay.goTo(debugger.timeline().earliest());
            replay.kernel().focus(lineage.threadAt(replay.moment()));
            Chronicle chronicle = new Chronicle(replay, address);
            replay.keep(replay.kernel().events().on(HeapCall.class, call -> {
                if (replay.kernel().process()
                        == lineage.threadAt(replay.moment()).process()) {
                    chronicle.note(call);
                }
            }));
            replay.runTo(now);
            return new BlockHistory(List.copyOf(chronicle.entries), chronicle.omitted);
        }
    }

    private static final class Chronicle {
        private final Replay replay;
        private final long address;
        private final Deque<Entry> entries = new ArrayDeque<>();
        private long omitted;
        private @Nullable Allocation covering;

        Chronicle(Replay replay, long address) {
            this.replay = replay;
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
                entries.add(new Entry(
                        replay.count(), Blame.Author.of(replay.kernel().thread()), call, covering, now));
                covering = now;
            }
        }

        private @Nullable Allocation covering() {
            Map.Entry<Long, Allocation> below = replay.moment().heap().live().floorEntry(address);
            return below != null && address - below.getKey() < below.getValue().requested() ? below.getValue() : null;
        }
    }
}
