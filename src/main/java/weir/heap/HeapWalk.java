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
    /** Addresses that are never mapped, and so can stand for the visitor and for the walk's caller. */
    private static final long VISITOR = 0x1000;

    private static final long CALLER = 0x2000;

    /** The program's own stack may be what has overflowed, so the walk gets one in the guard. */
    private static final long STACK_END = Layout.MAPPINGS_TOP + (1 << 20);

    private static final long INSTRUCTIONS_PER_BLOCK = 20_000_000;
    private static final long INSTRUCTIONS_IN_ALL = 1_000_000_000;
    private static final int MOST_BLOCKS = 1 << 23;

    private final Kernel copy;
    private final Hart hart;
    private final NavigableMap<Long, Allocation> live;
    private final List<Block> blocks = new ArrayList<>();
    private boolean finished;
    private @Nullable String damage;

    HeapWalk(Kernel kernel, NavigableMap<Long, Allocation> live) {
        this.copy = kernel.scratchCopy();
        this.hart = copy.process().hart();
        this.live = live;
    }

    HeapSurvey run(long heapWalk) {
        copy.process().space().preload(Region.zeroed(Layout.MAPPINGS_TOP, STACK_END, Region.Kind.MAPPING));
        hart.setRegister(Registers.SP, STACK_END);
        hart.setRegister(Registers.A0, VISITOR);
        hart.setRegister(Registers.RA, CALLER);
        hart.setPc(heapWalk);
        copy.probes().onArrival(VISITOR, this::visit);
        copy.probes().onArrival(CALLER, this::finish);

        long deadline = copy.process().meter().instructions() + INSTRUCTIONS_IN_ALL;
        while (!finished) {
            int seen = blocks.size();
            Ending ending = copy.run(INSTRUCTIONS_PER_BLOCK);
            if (ending instanceof Ending.Faulted fault) {
                fail(lastBlock() + " leads to " + hex(fault.trap().address()) + ", which cannot be read");
            } else if (ending != null) {
                fail("the allocator's heap_walk ends the program after " + lastBlock());
            } else if (!finished
                    && (blocks.size() == seen || copy.process().meter().instructions() > deadline)) {
                fail("the allocator's heap_walk goes round in circles after " + lastBlock());
            }
        }
        return new HeapSurvey(blocks, true, damage);
    }

    private void visit() {
        long address = argument(0);
        long headerSize = argument(1);
        long payloadSize = argument(2);
        boolean used = argument(3) != 0;
        if (!blocks.isEmpty() && address < blocks.get(blocks.size() - 1).end()) {
            fail(lastBlock() + " is followed by one at " + hex(address) + ", which lies before its end");
        } else if (!isMapped(address, headerSize, payloadSize)) {
            fail("the block at " + hex(address) + " claims " + Long.toUnsignedString(payloadSize)
                    + " bytes, which is not what is mapped there");
        } else if (blocks.size() == MOST_BLOCKS) {
            fail("the heap has more blocks than can be shown; the list ends at " + hex(address));
        } else {
            Allocation held = used ? heldWithin(address + headerSize, payloadSize) : null;
            blocks.add(new Block(address, headerSize, payloadSize, used, argument(4), held));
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

    private String lastBlock() {
        return blocks.isEmpty()
                ? "the start of the heap"
                : "the block at " + hex(blocks.get(blocks.size() - 1).address());
    }

    private void fail(String why) {
        damage = why;
        finish();
    }

    private void finish() {
        finished = true;
        copy.pause();
    }
}
