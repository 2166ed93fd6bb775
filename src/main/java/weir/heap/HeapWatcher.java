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
import weir.meter.Events;
import weir.toolchain.Family;

/**
 * Follows a program's calls to its allocator with probes, by the names of any {@link Family}, and keeps the blocks
 * that it holds. Among the machine's events it reports {@link Entered} and then {@link HeapCall} for each outermost
 * call. Attach it before the first instruction.
 */
public final class HeapWatcher {
    /** A call to the allocator whose first instruction is about to run. */
    public record Entered(Request request) implements Events.Event {}

    /** The program has emptied a malloc lab's heap, and so holds these blocks no more. */
    public record Emptied(String routine, List<Allocation> blocks, List<Long> callers) implements Events.Event {}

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
    private boolean settingUp;

    // Of the call or the set-up that is under way.
    private long depth;
    private long cyclesBefore;

    public HeapWatcher(Kernel kernel) {
        this.kernel = kernel;
        this.process = kernel.process();
        this.hart = process.hart();
        for (Entrance entrance : Entrance.allIn(process.image())) {
            kernel.probes().onArrival(entrance.address(), () -> enter(entrance));
        }
        for (Family family : Family.values()) {
            Symbol setUp = Entrance.routine(process.image(), family.setUp());
            if (setUp != null) {
                kernel.probes().onArrival(setUp.value(), this::enterSetUp);
            }
        }
        Symbol reset = Entrance.routine(process.image(), "mem_reset_brk");
        if (reset != null) {
            kernel.probes().onArrival(reset.value(), () -> empty(reset.name()));
        }
    }

    /** The same watcher for a copy of the machine, also in the middle of a call. */
    public HeapWatcher copy(Kernel newKernel) {
        HeapWatcher copy = new HeapWatcher(newKernel);
        copy.live.putAll(live);
        System.arraycopy(calls, 0, copy.calls, 0, calls.length);
        copy.liveBytes = liveBytes;
        copy.peakLiveBytes = peakLiveBytes;
        copy.pending = pending;
        copy.settingUp = settingUp;
        copy.cyclesBefore = cyclesBefore;
        if (isBusy()) {
            copy.awaitReturn(depth);
        }
        return copy;
    }

    /** By the address that the program was given. */
    public NavigableMap<Long, Allocation> live() {
        return Collections.unmodifiableNavigableMap(live);
    }

    /** The call that the program is in the middle of, during which the heap may be inconsistent. */
    public @Nullable Request pending() {
        return pending;
    }

    /** Whether the allocator is serving a call or setting itself up. */
    public boolean isBusy() {
        return pending != null || settingUp;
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

    /** Not if the allocator is calling itself, or was jumped into and cannot return. */
    private boolean isProgramsCall() {
        return !isBusy() && hart.calls().known() > 0;
    }

    /** What mm_init allocates for its own tables is not the program's. */
    private void enterSetUp() {
        if (isProgramsCall()) {
            settingUp = true;
            awaitReturn(hart.calls().depth());
        }
    }

    private void awaitReturn(long callDepth) {
        depth = callDepth;
        kernel.probes().onReturn(depth, () -> {
            settingUp = false;
            if (pending != null) {
                leave(pending);
            }
        });
    }

    private void empty(String routine) {
        if (pending == null && hart.calls().known() > 0) {
            List<Allocation> blocks = List.copyOf(live.values());
            live.clear();
            liveBytes = 0;
            kernel.events().report(new Emptied(routine, blocks, callers()));
        }
    }

    private void enter(Entrance entrance) {
        if (!isProgramsCall()) {
            return;
        }
        Entrance.Name called = entrance.nameUsedAt(hart.calls().call(0).site(), process.image());
        Routine routine = called.routine();
        List<Long> arguments = new ArrayList<>();
        for (int i = 0; i < routine.parameters().size(); i++) {
            arguments.add(hart.register(Registers.A0 + i));
        }
        Request request = new Request(called.text(), routine, arguments, callers());
        cyclesBefore = process.meter().cycles();
        pending = request;
        calls[routine.ordinal()]++;
        awaitReturn(hart.calls().depth());
        if (kernel.events().wanted(Entered.class)) {
            kernel.events().report(new Entered(request));
        }
    }

    /** Most blocks come from a few places, so equal chains are kept once. */
    private List<Long> callers() {
        List<Long> backtrace = process.backtrace(1 + CALLERS_KEPT);
        if (chains.size() == MOST_SHARED_CHAINS) {
            chains.clear();
        }
        return chains.computeIfAbsent(List.copyOf(backtrace.subList(1, backtrace.size())), chain -> chain);
    }

    private void leave(Request request) {
        pending = null;
        long result = result(request);
        boolean failed = result == 0 && request.size() != 0;
        boolean refused = request.name().equals(Family.REGION.free()) && (int) hart.register(Registers.A0) == -1;
        if (!failed && !refused) {
            forget(request.pointer());
        }
        if (result != 0 && live.size() < MOST_BLOCKS) {
            forget(result);
            live.put(result, new Allocation(result, request.size(), request.name(), request.callers()));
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
