package weir.heap.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.heap.Allocation;
import weir.heap.Caller;
import weir.heap.HeapWatcher;
import weir.kernel.process.GuestProcess;
import weir.machine.explain.Place;
import weir.text.Numbers;

/** What all the checks share: the machine, its shadow, the blocks that are held, and the findings. */
final class Scene {
    final GuestProcess process;
    final Hart hart;
    final Caller heap;
    final Authors authors;
    final ShadowMemory shadow;
    final Findings findings;

    /** The sizes that {@code malloc_usable_size} has promised, by address, where they are more than was asked for. */
    final Map<Long, Long> usableSizes = new HashMap<>();

    /** The routines in main's file that have read the allocator's variables, and so count as part of it. */
    final Set<Long> adoptedRoutines = new HashSet<>();

    /** The program has done something that the allocator cannot be expected to survive. */
    boolean heapDamaged;

    Scene(GuestProcess process, HeapWatcher heap) {
        this(process, heap, new Authors(process.image()), new ShadowMemory());
    }

    private Scene(GuestProcess process, HeapWatcher heap, Authors authors, ShadowMemory shadow) {
        this.process = process;
        this.hart = process.hart();
        this.heap = heap.caller(process.current());
        this.authors = authors;
        this.shadow = shadow;
        this.findings = new Findings(process);
    }

    Scene copy(GuestProcess newProcess, HeapWatcher newHeap) {
        Scene copy = new Scene(newProcess, newHeap, authors, shadow.copy());
        copy.findings.copyFrom(findings);
        copy.usableSizes.putAll(usableSizes);
        copy.adoptedRoutines.addAll(adoptedRoutines);
        copy.heapDamaged = heapDamaged;
        return copy;
    }

    /** Whether the code that is running may touch headers and free space. */
    boolean isAllocatorRunning() {
        return heap.isBusy() || authors.isInAllocator(hart, adoptedRoutines);
    }

    /** How many of a held block's bytes are the program's. */
    long sizeOf(Allocation block) {
        return usableSizes.isEmpty() ? block.requested() : usableSizes.getOrDefault(block.address(), block.requested());
    }

    long endOf(Allocation block) {
        return block.address() + sizeOf(block);
    }

    /** The last held block that starts at or before the address. */
    @Nullable
    Allocation heldAtOrBelow(long address) {
        Map.Entry<Long, Allocation> entry = heap.live().floorEntry(address);
        return entry == null ? null : entry.getValue();
    }

    @Nullable
    Allocation heldAbove(long address) {
        Map.Entry<Long, Allocation> entry = heap.live().higherEntry(address);
        return entry == null ? null : entry.getValue();
    }

    @Nullable
    Allocation heldAround(long address) {
        Allocation block = heldAtOrBelow(address);
        return block != null && address < endOf(block) ? block : null;
    }

    /** Reports a mistake of the instruction that the program is at. */
    void report(Kind kind, Supplier<Findings.Account> words) {
        findings.add(kind, authors.usersSite(hart), 1, words);
    }

    /** As in {@code a block of 24 bytes at 0x12020}. */
    static String describe(Allocation block) {
        return "a block of " + Numbers.count(block.requested(), "byte") + " at " + Numbers.hex(block.address());
    }

    /** The sentence that says where a block came from. */
    String birthOf(Allocation block) {
        return "It was allocated " + where(block.callers()) + ".";
    }

    String deathOf(Tag.Freed freed) {
        return "It was freed " + (freed.routine().equals("free") ? "" : "by " + freed.routine() + " ")
                + where(freed.callers()) + ".";
    }

    /** The user's innermost frame, and its caller in case that is only a wrapper. */
    String where(List<Long> callers) {
        List<String> places = new ArrayList<>();
        for (long site : callers) {
            if (places.size() < 2 && authors.isUsers(site)) {
                places.add(place(site));
            }
        }
        return "in " + (places.isEmpty() ? place(callers.get(0)) : String.join(", called from ", places));
    }

    String place(long site) {
        return Place.of(process.image(), site).toString();
    }
}
