package weir.heap.check;

import java.util.ArrayList;
import java.util.List;
import weir.cpu.Hart;
import weir.heap.Allocation;
import weir.heap.HeapCall;
import weir.heap.HeapWatcher;
import weir.isa.Registers;
import weir.kernel.Kernel;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.process.Ending;
import weir.kernel.vm.AddressSpace;
import weir.kernel.vm.FaultOutcome;
import weir.kernel.vm.UserMemory;
import weir.meter.Events;

/**
 * Checks one machine, and reports each new {@link Finding} among its events. A listener that pauses the kernel finds
 * the guilty instruction at the pc and not yet run. Attach it before the first instruction.
 */
public final class Checker {
    private final Kernel kernel;
    private final Scene scene;
    private final Hart hart;
    private final ShadowRegisters registers;
    private final CallTrail trail;
    private final Territory territory;
    private final Calls calls;
    private final Accesses accesses;
    private final KernelUse kernelUse;
    private final Tracker tracker;

    /** The registers as the allocator last left them, which are leftovers until they change. */
    private final long[] leftovers = new long[Registers.COUNT];

    /** The callee-saved registers as {@code exit} found them, for it does not save them. */
    private List<Long> savedAtExit = List.of();

    // The call of malloc_usable_size that is under way; its depth is 0 if there is none.
    private long measuredBlock;
    private long measuringDepth;

    public Checker(Kernel kernel, HeapWatcher heap) {
        this(kernel, new Scene(kernel.process(), heap));
    }

    private Checker(Kernel kernel, Scene scene) {
        this.kernel = kernel;
        this.scene = scene;
        hart = scene.hart;
        registers = new ShadowRegisters(scene);
        trail = new CallTrail(scene);
        territory = new Territory(scene);
        calls = new Calls(scene, registers, trail, territory);
        accesses = new Accesses(scene, calls);
        kernelUse = new KernelUse(scene, registers, accesses);
        tracker = new Tracker(scene, registers, accesses, trail);
        hart.observe(tracker);
        listen(kernel.events());
        onArrival(
                "exit",
                () -> savedAtExit =
                        CallTrail.CALLEE_SAVED.stream().map(hart::register).toList());
        onArrival("malloc_usable_size", this::beginMeasuring);
    }

    /** The same checker for a copy of the machine and of its watcher. The two share the shadow until either writes. */
    public Checker copy(Kernel newKernel, HeapWatcher newHeap) {
        Checker copy = new Checker(newKernel, scene.copy(newKernel.process(), newHeap));
        copy.registers.copyFrom(registers);
        copy.trail.copyFrom(trail);
        copy.territory.copyFrom(territory);
        copy.calls.copyFrom(calls);
        copy.accesses.copyFrom(accesses);
        copy.kernelUse.copyFrom(kernelUse);
        copy.tracker.copyFrom(tracker);
        System.arraycopy(leftovers, 0, copy.leftovers, 0, leftovers.length);
        copy.savedAtExit = savedAtExit;
        if (measuringDepth > 0) {
            copy.awaitSize(measuredBlock, measuringDepth);
        }
        return copy;
    }

    /** In the order in which they first happened. */
    public List<Finding> findings() {
        return scene.findings.all();
    }

    /** A line for the count and one for each finding, without a final newline. */
    public String summary() {
        return scene.findings.summary();
    }

    /** Someone outside the machine has given the register a value. */
    public void noteWritten(int register) {
        registers.markWritten(register);
    }

    /** The same for bytes of memory. */
    public void noteWritten(long address, long length) {
        scene.shadow.markWritten(address, address + length);
    }

    private void listen(Events events) {
        events.on(HeapWatcher.Entered.class, entered -> calls.enter(entered.request()));
        events.on(HeapCall.class, call -> {
            calls.leave(call);
            for (int register = 0; register < Registers.COUNT; register++) {
                leftovers[register] = hart.register(register);
            }
        });
        events.on(HeapWatcher.Emptied.class, emptied -> {
            for (Allocation block : emptied.blocks()) {
                calls.release(block, emptied.routine(), emptied.callers());
            }
        });
        events.on(CallDispatcher.Entered.class, call -> kernelUse.enter(call.number()));
        events.on(CallDispatcher.Returned.class, call -> {
            registers.markWritten(Registers.A0);
            territory.followBreak();
        });
        events.on(UserMemory.Read.class, read -> kernelUse.read(read.address(), read.length()));
        events.on(UserMemory.Written.class, written -> kernelUse.written(written.address(), written.length()));
        events.on(AddressSpace.Mapped.class, mapped -> territory.mapped(mapped.region()));
        events.on(AddressSpace.Discarding.class, range -> {
            calls.preserveResizedWithin(range.start(), range.end());
            territory.discarding(range.start(), range.end());
        });
        events.on(AddressSpace.Moving.class, move -> {
            calls.preserveResizedWithin(move.from().start(), move.from().end());
            territory.moving(move.from(), move.to());
        });
        events.on(Kernel.Ended.class, ended -> end(ended.ending()));
    }

    private void onArrival(String routine, Runnable action) {
        long address = scene.authors.addressOf(routine);
        if (address != 0) {
            kernel.probes().onArrival(address, action);
        }
    }

    private void beginMeasuring() {
        if (!scene.heap.isBusy() && measuringDepth == 0 && hart.calls().known() > 0) {
            awaitSize(hart.register(Registers.A0), hart.calls().depth());
        }
    }

    private void awaitSize(long block, long depth) {
        measuredBlock = block;
        measuringDepth = depth;
        kernel.probes().onReturn(depth, () -> {
            measuringDepth = 0;
            calls.extend(block, hart.register(Registers.A0));
        });
    }

    /** A program that was cut short, or that the allocator ended, never had its chance to free things. */
    private void end(Ending ending) {
        if (ending instanceof Ending.Exited && !scene.heap.isBusy()) {
            new Leaks(scene).report(registersThatMatter());
        } else if (ending instanceof Ending.Faulted fault
                && !(fault.cause() instanceof FaultOutcome.OutOfFrames)
                && !tracker.hasJudged()) {
            accesses.checkFault(fault.trap());
        }
    }

    /** A call leaves nothing of use in the temporaries, but a program that makes its own last ecall may. */
    private List<Long> registersThatMatter() {
        boolean ownCall = scene.authors.isUsers(hart.pc());
        if (!ownCall && !savedAtExit.isEmpty()) {
            return savedAtExit;
        }
        List<Long> values = new ArrayList<>();
        for (int register = 0; register < Registers.COUNT; register++) {
            long value = hart.register(register);
            if (CallTrail.CALLEE_SAVED.contains(register) || (ownCall && value != leftovers[register])) {
                values.add(value);
            }
        }
        return values;
    }
}
