package weir.machine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import weir.meter.Cause;
import weir.meter.Count;
import weir.meter.Meter;

/** What a run had cost at the moment that this was taken. */
public final class Counters {
    private final Meter meter;

    Counters(Meter live) {
        this.meter = live.overall();
    }

    /** Those that completed, the last {@code ecall} included. */
    public long instructions() {
        return meter.instructions();
    }

    /** Those that have elapsed. With several harts, this is the clock of the one that is furthest on. */
    public long cycles() {
        return meter.cycles();
    }

    /** By execute, bus, tlb, syscalls, faults and scheduling. The values sum to {@link #cycles}. */
    public Map<String, Long> cyclesByCause() {
        Map<String, Long> cycles = new LinkedHashMap<>();
        for (Cause cause : Cause.values()) {
            cycles.put(cause.name().toLowerCase(Locale.ROOT), meter.cycles(cause));
        }
        return Collections.unmodifiableMap(cycles);
    }

    /** How often each call was made, by name. Calls that were never made are absent. */
    public Map<String, Long> systemCalls() {
        return meter.systemCalls();
    }

    public long minorFaults() {
        return meter.get(Count.MINOR_FAULTS);
    }

    /** Those that read a page from swap. */
    public long majorFaults() {
        return meter.get(Count.MAJOR_FAULTS);
    }

    /** The pages that lost their frame to another. */
    public long evictions() {
        return meter.get(Count.EVICTIONS);
    }

    /** The evictions that had to write the page to swap. */
    public long swapWrites() {
        return meter.get(Count.SWAP_WRITES);
    }

    /** The stores that had a page copied after a fork. They are not among the minor faults. */
    public long copyOnWriteFaults() {
        return meter.get(Count.COPY_ON_WRITE_FAULTS);
    }

    public long contextSwitches() {
        return meter.get(Count.CONTEXT_SWITCHES);
    }

    /** One for each other hart that a change of mappings interrupted. */
    public long shootdowns() {
        return meter.get(Count.SHOOTDOWNS);
    }

    /** One for each page that a load or store touches. An access that faults looks up again when it is retried. */
    public long dataTlbLookups() {
        return meter.get(Count.DATA_LOOKUPS);
    }

    public long dataTlbMisses() {
        return meter.get(Count.DATA_MISSES);
    }

    public long instructionTlbMisses() {
        return meter.get(Count.INSTRUCTION_MISSES);
    }

    /** The page-table entries that both kinds of miss have read. */
    public long pageTableReads() {
        return meter.get(Count.PTE_READS);
    }

    /** The loads and stores that took more than one bus transfer. */
    public long splitAccesses() {
        return meter.get(Count.SPLIT_ACCESSES);
    }
}
