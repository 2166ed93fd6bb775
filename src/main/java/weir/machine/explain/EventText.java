package weir.machine.explain;

import static weir.text.Numbers.count;
import static weir.text.Numbers.hex;

import weir.isa.Access;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.vm.PageFault;
import weir.kernel.vm.Remedy;
import weir.mmu.Pte;
import weir.mmu.TlbMiss;

/** One line for each thing that happens, with its price. The trace and the debugger both use these. */
public final class EventText {
    private EventText() {}

    public static String of(CallDispatcher.Returned call) {
        return call.text() + " = " + call.resultText() + price(call.cycles());
    }

    public static String of(PageFault fault) {
        return fault.access().noun() + " at " + hex(fault.address()) + " in the "
                + fault.outcome().region().name() + (fault.outcome().growsStack() ? ", which grows" : "")
                + ": " + deed(fault.remedy()) + " frame " + hex(fault.frame()) + price(fault.cycles());
    }

    private static String deed(Remedy remedy) {
        return switch (remedy) {
            case FILL -> "the page gets";
            case SHARE -> "the page shares";
            case COPY -> "copy on write, into";
            case REUSE -> "no copy on write, as nobody else is left on";
        };
    }

    public static String of(TlbMiss miss) {
        Pte pte = miss.walk().last().pte();
        int reads = miss.walk().steps().size();
        String found = pte.allows(miss.access())
                ? "frame " + hex(pte.frame())
                : pte.has(Pte.VALID) ? "a page that forbids it" : "an invalid entry";
        return (miss.access() == Access.FETCH ? "instruction" : "data") + " miss at " + hex(miss.address()) + ": "
                + count(reads, "read") + (reads == 1 ? " finds " : " find ") + found
                + (miss.evicted() == null
                        ? ""
                        : ", evicting page " + hex(miss.evicted().page()))
                + price(miss.cycles());
    }

    public static String price(long cycles) {
        return "  [" + count(cycles, "cycle") + "]";
    }
}
