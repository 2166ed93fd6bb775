package weir.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.debug.Replay.Sighting;
import weir.meter.Events;

/** Takes the program backwards: to where a {@link Rewind} ends, or to the last breakpoint on the way there. */
final class Reversal {
    private final Debugger debugger;
    private final long now;

    /** Whether the instruction at {@link #now} had begun, so that the moment itself lies in the past. */
    private final boolean begun;

    Reversal(Debugger debugger) {
        this.debugger = debugger;
        this.now = debugger.moment().count();
        this.begun = debugger.hasFaulted();
    }

    List<Stop.Reason> carryOut(Rewind rewind) {
        long earliest = debugger.timeline().earliest();
        try (Replay replay = new Replay(debugger)) {
            long destination = rewind.destination(new Trail(replay, earliest));
            Sighting<Stop.Reason> hit = lastHit(replay, Math.max(destination, earliest));
            replay.goTo(hit == null ? destination : hit.count());
            replay.settle();

            List<Stop.Reason> reasons = new ArrayList<>();
            if (hit != null) {
                reasons.add(hit.what());
            } else if (destination < earliest) {
                reasons.add(new Stop.StartOfHistory());
            }
            return reasons;
        }
    }

    private @Nullable Sighting<Stop.Reason> lastHit(Replay replay, long from) {
        List<Breakpoint> enabled = debugger.breakpoints().all().stream()
                .filter(Breakpoint::isEnabled)
                .toList();
        if (enabled.isEmpty()) {
            return null;
        }
        return replay.last(from, now, (stretch, report) -> {
            for (Breakpoint breakpoint :
                    debugger.breakpoints().at(debugger.process().hart().pc())) {
                if (breakpoint.isEnabled()) { // no instruction of this stretch leads to its first
                    consider(breakpoint, new Trigger.AtCode.Arrival(), stretch.count(), report);
                }
            }
            for (Breakpoint breakpoint : enabled) {
                breakpoint.trigger().arm(stretch, event -> consider(breakpoint, event, stretch.count(), report));
            }
        });
    }

    /** A watchpoint hears of an access once it is complete. Going backwards, the stop is before it. */
    private void consider(
            Breakpoint breakpoint, Events.Event event, long count, Consumer<Sighting<Stop.Reason>> report) {
        boolean complete = event instanceof Watched watched && watched.deed() != Watched.Deed.WRITTEN_BY_KERNEL;
        long stopAt = complete ? count - 1 : count;
        Stop.Reason reason = stopAt < now || begun ? breakpoint.test(event) : null;
        if (reason != null) {
            report.accept(new Sighting<>(stopAt, reason));
        }
    }
}
