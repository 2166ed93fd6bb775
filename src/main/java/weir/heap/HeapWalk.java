package weir.heap;

import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.isa.Access;
import weir.isa.Registers;
import weir.kernel.Kernel;
import weir.kernel.process.Ending;
import weir.kernel.vm.Layout;
import weir.kernel.vm.Region;

/**
 * Runs the allocator's own {@code heap_walk} on a scratch copy of the machine, playing the part of its visitor. The
 * walk is not trusted: each block must follow the last, lie in mapped memory and come within a budget of instructions.
 */
final class HeapWalk {
    record Budget(int blocks, long instructionsPerBlock, long instructions) {
        static final Budget AMPLE = new Budget(1 << 23, 20_000_000, 1_000_000_000);
        static final Budget SMALL = new Budget(20_000, 1_000_000, 2_000_000);
    }

    /** Addresses that are never mapped, and so can stand for the visitor and for the walk's caller. */
    private static final long VISITOR = 0x1000;

    private static final long CALLER = 0x2000;

    /** The program's own stack may be what has overflowed, so the walk gets one in the guard. */
    private static final long STACK_END = Layout.MAPPINGS_TOP + (1 << 20);

    /** So many empty blocks in a row are zeros being read as headers, of which there may be millions more. */
    private static final int MOST_EMPTY = 1000;

    private final Kernel copy;
    private final Hart hart;
    private final NavigableMap<Long, Allocation> live;
    private final Budget budget;
    private final List<Block> blocks = new ArrayList<>();
    private int emptyInARow;
    private boolean finished;
    private @Nullable Damage damage;

    HeapWalk(Kernel kernel, NavigableMap<Long, Allocation> live, Budget budget) {
        this.copy = kernel.scratchCopy();
        this.hart = copy.process().hart();
        this.live = live;
        this.budget = budget;
    }

    HeapSurvey run(long heapWalk) {
        copy.process().space().preload(Region.zeroed(Layout.MAPPINGS_TOP, STACK_END, Region.Kind.MAPPING));
        hart.setRegister(Registers.SP, STACK_END);
        hart.setRegister(Registers.A0, VISITOR);
        hart.setRegister(Registers.RA, CALLER);
        hart.setPc(heapWalk);
        copy.probes().onArrival(VISITOR, this::visit);
        copy.probes().onArrival(CALLER, this::finish);

        long deadline = copy.process().meter().instructions() + budget.instructions;
        while (!finished) {
            int seen = blocks.size();
            Ending ending = copy.run(budget.instructionsPerBlock);
            if (ending instanceof Ending.Faulted fault) {
                fail(last(), "leads to " + hex(fault.trap().address()) + ", which cannot be read");
            } else if (ending != null) {
                fail(last(), "makes the allocator's heap_walk end the program");
            } else if (!finished
                    && (blocks.size() == seen || copy.process().meter().instructions() > deadline)) {
                fail(last(), "sends the allocator's heap_walk round in circles");
            }
        }
        return new HeapSurvey(blocks, true, damage);
    }

    private void visit() {
        long address = argument(0);
        long headerSize = argument(1);
        long payloadSize = argument(2);
        boolean used = argument(3) != 0;
        Allocation held = used ? heldWithin(address + headerSize, payloadSize) : null;
        Block block = new Block(address, headerSize, payloadSize, used, argument(4), held, true);
        Block last = last();
        if (last != null && address <= last.address()) {
            fail(last, "leads back to " + hex(address) + ", so the walk would go round in circles");
        } else if (last != null && address < last.end()) {
            fail(last, "is followed by one at " + hex(address) + ", which lies before its end");
        } else if (!isMapped(address, 0, 1)) {
            fail(last, "leads to " + hex(address) + ", which cannot be read");
        } else if (!isMapped(address, headerSize, payloadSize)) {
            fail(block, "claims a size of " + hex(payloadSize) + ", more than is mapped");
        } else if (blocks.size() == budget.blocks) {
            fail(last, "is followed by more blocks than can be shown");
        } else if (emptyInARow == MOST_EMPTY) {
            blocks.subList(blocks.size() - MOST_EMPTY + 1, blocks.size()).clear();
            fail(last(), "starts a long run of empty headers, so the walk has strayed into zeros");
        } else {
            emptyInARow = payloadSize == 0 && held == null ? emptyInARow + 1 : 0;
            blocks.add(block);
            hart.setPc(hart.register(Registers.RA));
        }
    }

    private boolean isMapped(long address, long headerSize, long payloadSize) {
        long size = headerSize + payloadSize;
        return headerSize >= 0
                && payloadSize >= 0
                && size > 0
                && Layout.holds(address, size)
                && copy.process().memory().reach(address, size, Access.LOAD) == size;
    }

    /** An aligned allocation may start some way into its block. */
    private @Nullable Allocation heldWithin(long payload, long size) {
        Map.Entry<Long, Allocation> next = live.ceilingEntry(payload);
        return next != null && next.getKey() < payload + Math.max(size, 1) ? next.getValue() : null;
    }

    private long argument(int index) {
        return hart.register(Registers.A0 + index);
    }

    private @Nullable Block last() {
        return blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
    }

    private void fail(@Nullable Block block, String problem) {
        damage = new Damage(block, problem);
        finish();
    }

    private void finish() {
        finished = true;
        copy.pause();
    }
}
