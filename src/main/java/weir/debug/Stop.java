package weir.debug;

import java.util.List;
import java.util.stream.IntStream;
import weir.cpu.Hart;
import weir.heap.check.Finding;
import weir.isa.Registers;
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

    /** Going backwards, there is nothing earlier. */
    public record StartOfHistory() implements Reason {}

    public record Ended(Ending ending) implements Reason {}

    public record RegisterChange(int number, long before, long after) {}

    static long[] registers(Hart hart) {
        return IntStream.range(0, Registers.COUNT).mapToLong(hart::register).toArray();
    }

    static List<RegisterChange> changes(long[] before, Hart hart) {
        return IntStream.range(0, Registers.COUNT)
                .filter(number -> hart.register(number) != before[number])
                .mapToObj(number -> new RegisterChange(number, before[number], hart.register(number)))
                .toList();
    }
}
