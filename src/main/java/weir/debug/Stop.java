package weir.debug;

import java.util.List;
import weir.heap.check.Finding;
import weir.kernel.process.Ending;
import weir.meter.Events;

/**
 * Why the program stands still, and what happened since it last did.
 *
 * @param reasons empty if it has simply gone as far as it was asked to
 */
public record Stop(List<Reason> reasons, Journey journey, List<RegisterChange> changes) {
    public sealed interface Reason {}

    /** The event is the trigger's account of what happened. */
    public record Hit(Breakpoint breakpoint, Events.Event event) implements Reason {}

    public record BadCondition(Breakpoint breakpoint, String problem) implements Reason {}

    /** The program has run an {@code ebreak}, and is at the instruction after it. */
    public record Ebreak(long address) implements Reason {}

    /** The checker has found something new. If one instruction is to blame, the program is at it. */
    public record Found(Finding finding) implements Reason {}

    public record Interrupted() implements Reason {}

    public record Ended(Ending ending) implements Reason {}

    public record RegisterChange(int number, long before, long after) {}
}
