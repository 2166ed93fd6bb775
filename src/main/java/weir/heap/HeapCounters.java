package weir.heap;

import java.util.List;
import weir.machine.explain.CounterTable;

/**
 * What a program has asked of its allocator. Calls that the allocator makes to itself are not counted.
 *
 * @param malloc includes the aligned forms
 * @param peakLiveBytes the most that one process held at once, as requested
 * @param peakFootprintBytes the most that one process's heap and anonymous mappings came to
 */
public record HeapCounters(
        long malloc, long calloc, long realloc, long free, long peakLiveBytes, long peakFootprintBytes) {
    public static final HeapCounters NONE = new HeapCounters(0, 0, 0, 0, 0, 0);

    /** Rows to follow a {@link CounterTable}. */
    public List<String> lines() {
        return List.of(
                CounterTable.row("allocator calls", malloc + calloc + realloc + free),
                CounterTable.row("  malloc", malloc),
                CounterTable.row("  calloc", calloc),
                CounterTable.row("  realloc", realloc),
                CounterTable.row("  free", free),
                CounterTable.row("peak live bytes", peakLiveBytes),
                CounterTable.row("peak footprint bytes", peakFootprintBytes));
    }
}
