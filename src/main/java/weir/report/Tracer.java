package weir.report;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weir.heap.HeapCall;
import weir.image.Image;
import weir.isa.Field;
import weir.isa.Instruction;
import weir.isa.InstructionSet;
import weir.isa.Registers;
import weir.kernel.Kernel;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.process.Ending;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.PageFault;
import weir.machine.explain.EventText;
import weir.machine.explain.Explanation;
import weir.machine.explain.Place;
import weir.meter.Events;
import weir.mmu.TlbMiss;
import weir.text.Numbers;
import weir.toolchain.Listing;

/** The log of {@code --trace}: a line for each event, and after those a line for the instruction that caused them. */
public final class Tracer {
    public enum Kind {
        INSTRUCTIONS,
        SYSCALLS,
        FAULTS,
        TLB,
        /** Needs a {@link weir.heap.HeapWatcher} on the machine. */
        HEAP
    }

    private final Kernel kernel;
    private final GuestProcess process;
    private final Image image;
    private final Set<Kind> kinds;
    private final PrintWriter log;

    public Tracer(Kernel kernel, Set<Kind> kinds, PrintWriter log) {
        this.kernel = kernel;
        this.process = kernel.process();
        this.image = process.image();
        this.kinds = kinds;
        this.log = log;

        Events events = kernel.events();
        events.on(CallDispatcher.Entered.class, call -> log.flush()); // the guest's output may share the stream
        if (kinds.contains(Kind.SYSCALLS)) {
            events.on(CallDispatcher.Returned.class, call -> write("syscall", here(), EventText.of(call)));
        }
        if (kinds.contains(Kind.FAULTS)) {
            events.on(PageFault.class, fault -> write("fault", here(), EventText.of(fault)));
        }
        if (kinds.contains(Kind.TLB)) {
            events.on(TlbMiss.class, miss -> write("tlb", here(), EventText.of(miss)));
        }
        if (kinds.contains(Kind.HEAP)) {
            events.on(
                    HeapCall.class,
                    call -> write("heap", Place.users(image, call.request().callers()), call.text()));
        }
    }

    /** As {@link Kernel#run}, but one instruction at a time where the trace has to know which one is running. */
    public @Nullable Ending run(long budget) {
        if (!isStepwise()) {
            return kernel.run(budget);
        }
        Ending ending = null;
        for (long i = 0; i < budget && ending == null; i++) {
            ending = kinds.contains(Kind.INSTRUCTIONS) ? traceInstruction() : kernel.run(1);
        }
        return ending;
    }

    /** If so, {@link #run} spends its whole budget, whoever asks the kernel to pause. */
    public boolean isStepwise() {
        return kinds.contains(Kind.INSTRUCTIONS) || kinds.contains(Kind.TLB);
    }

    private @Nullable Ending traceInstruction() {
        long pc = process.hart().pc();
        String text = Listing.instruction(image, pc, this::wordAt);
        Instruction instruction = InstructionSet.RV64.decode(wordAt(pc));
        long retired = process.meter().instructions();
        long cycles = process.meter().cycles();

        Ending ending = kernel.run(1);
        if (instruction != null && process.meter().instructions() > retired) {
            int rd = instruction.get(Field.RD);
            String effect = rd == Registers.ZERO
                    ? ""
                    : Registers.NAMES.get(rd) + " = "
                            + Numbers.hex(process.hart().register(rd));
            String line = String.format(Locale.ROOT, "%-52s  %s", text, effect).stripTrailing();
            write(
                    Numbers.hex(pc),
                    Place.of(image, pc),
                    line + EventText.price(process.meter().cycles() - cycles));
        }
        return ending;
    }

    private int wordAt(long address) {
        return (int) process.inspector().readNumber(address, Instruction.BYTES).orElse(0);
    }

    private Place here() {
        return Explanation.usersPlace(process);
    }

    private void write(String label, Place place, String text) {
        log.print(label + " ".repeat(Math.max(1, 9 - label.length())) + place.position() + ": " + text + "\n");
    }
}
