package weir.heap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.image.Symbol;
import weir.isa.Registers;
import weir.kernel.Kernel;
import weir.kernel.process.GuestProcess;

/**
 * Follows a program's calls to its allocator with probes, and keeps the blocks that it holds. It reports each
 * {@link HeapCall} among the machine's events. Attach it before the first instruction.
 */
public final class HeapWatcher {
    private static final int CALLERS_KEPT = 8;

    /** Keeps the host's memory bounded. Further blocks are counted as calls, but not remembered. */
    private static final int MOST_BLOCKS = 1 << 23;

    private static final int MOST_SHARED_CHAINS = 1 << 16;

    private final Kernel kernel;
    private final GuestProcess process;
    private final Hart hart;
    private final NavigableMap<Long, Allocation> live = new TreeMap<>();
    private final Map<List<Long>, List<Long>> chains = new HashMap<>();
    private final long[] calls = new long[Routine.values().length];
    private long liveBytes;
    private long peakLiveBytes;
    private @Nullable Request pending;

    public HeapWatcher(Kernel kernel) {
        this.kernel = kernel;
        this.process = kernel.process();
        this.hart = process.hart();
        for (Routine routine : Routine.values()) {
            Symbol entry = process.image().symbols().named(routine.symbol());
            if (entry != null) {
                kernel.probes().onArrival(entry.value(), () -> enter(routine));
            }
        }
    }

    /** By the address that the program was given. */
    public NavigableMap<Long, Allocation> live() {
        return Collections.unmodifiableNavigableMap(live);
    }

    /** The call that the program is in the middle of, during which the heap may be inconsistent. */
    public @Nullable Request pending() {
        return pending;
    }

    public HeapCounters counters() {
        long mallocs = count(Routine.MALLOC)
                + count(Routine.MEMALIGN)
                + count(Routine.ALIGNED_ALLOC)
                + count(Routine.POSIX_MEMALIGN);
        return new HeapCounters(
                mallocs,
                count(Routine.CALLOC),
                count(Routine.REALLOC),
                count(Routine.FREE),
                peakLiveBytes,
                process.peakFootprint());
    }

    private long count(Routine routine) {
        return calls[routine.ordinal()];
    }

    private void enter(Routine routine) {
        if (pending != null || hart.calls().known() == 0) {
            return; // the allocator is calling itself, or was jumped into and cannot return
        }
        List<Long> arguments = new ArrayList<>();
        for (int i = 0; i < routine.parameters().size(); i++) {
            arguments.add(hart.register(Registers.A0 + i));
        }
        Request request = new Request(routine, arguments, callers());
        long cyclesBefore = process.meter().cycles();
        pending = request;
        calls[routine.ordinal()]++;
        kernel.probes().onReturn(hart.calls().depth(), () -> leave(request, cyclesBefore));
    }

    /** Most blocks come from a few places, so equal chains are kept once. */
    private List<Long> callers() {
        List<Long> backtrace = process.backtrace(1 + CALLERS_KEPT);
        if (chains.size() == MOST_SHARED_CHAINS) {
            chains.clear();
        }
        return chains.computeIfAbsent(List.copyOf(backtrace.subList(1, backtrace.size())), chain -> chain);
    }

    private void leave(Request request, long cyclesBefore) {
        pending = null;
        long result = result(request);
        boolean failed = result == 0 && request.size() != 0;
        if (!failed) {
            forget(request.pointer());
        }
        if (result != 0 && live.size() < MOST_BLOCKS) {
            forget(result);
            live.put(result, new Allocation(result, request.size(), request.callers()));
            liveBytes += request.size();
            peakLiveBytes = Math.max(peakLiveBytes, liveBytes);
        }
        kernel.events().report(new HeapCall(request, result, process.meter().cycles() - cyclesBefore));
    }

    private long result(Request request) {
        long a0 = hart.register(Registers.A0);
        if (request.routine() == Routine.POSIX_MEMALIGN) {
            long where = request.arguments().get(0);
            return a0 == 0 ? process.inspector().readNumber(where, Long.BYTES).orElse(0) : 0;
        }
        return request.routine() == Routine.FREE ? 0 : a0;
    }

    private void forget(long address) {
        Allocation gone = live.remove(address);
        if (gone != null) {
            liveBytes -= gone.requested();
        }
    }
}
