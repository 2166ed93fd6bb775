package weir.debug;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import weir.heap.HeapWatcher;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.vm.PageFault;
import weir.machine.explain.EventText;
import weir.meter.Events;
import weir.mmu.TlbMiss;

/** The costly things that happened during a step: the first few in full, and a tally of the rest. */
public final class Journey {
    /** Each takes in those before it. */
    public enum Detail {
        NONE,
        CALLS_AND_FAULTS,
        TLB_MISSES
    }

    public enum Kind {
        ALLOCATOR_CALL,
        SYSTEM_CALL,
        PAGE_FAULT,
        TLB_MISS
    }

    /** The text ends with the price. */
    public record Incident(Kind kind, String text) {}

    private static final int MOST_TOLD = 6;

    private final List<Incident> told = new ArrayList<>();
    private final Map<Kind, Long> untold = new TreeMap<>();

    Journey() {}

    void follow(Trigger.Wiring wiring, HeapWatcher heap, Detail detail) {
        Events events = wiring.kernel().events();
        if (detail != Detail.NONE) {
            wiring.keep(
                    events.on(CallDispatcher.Returned.class, call -> note(Kind.SYSTEM_CALL, () -> EventText.of(call))));
            wiring.keep(events.on(PageFault.class, fault -> note(Kind.PAGE_FAULT, () -> EventText.of(fault))));
            new HeapNarrator(wiring.kernel(), heap)
                    .follow(
                            wiring,
                            text -> told.add(new Incident(Kind.ALLOCATOR_CALL, text)),
                            () -> untold.merge(Kind.ALLOCATOR_CALL, 1L, Long::sum));
        }
        if (detail == Detail.TLB_MISSES) {
            wiring.keep(events.on(TlbMiss.class, miss -> note(Kind.TLB_MISS, () -> EventText.of(miss))));
        }
    }

    private void note(Kind kind, Supplier<String> text) {
        if (told.size() < MOST_TOLD) {
            told.add(new Incident(kind, text.get()));
        } else {
            untold.merge(kind, 1L, Long::sum);
        }
    }

    public List<Incident> told() {
        return Collections.unmodifiableList(told);
    }

    /** How many more there were of each kind. */
    public Map<Kind, Long> untold() {
        return Collections.unmodifiableMap(untold);
    }
}
