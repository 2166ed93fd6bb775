package weir.debug;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.debug.Replay.Sighting;
import weir.debug.history.Lineage;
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
        Lineage lineage = debugger.lineage();
        try (Replay replay = new Replay(debugger)) {
            Trail trail = new Trail(replay, lineage, debugger.timeline());
            long step = rewind.destination(trail);
            long from = trail.reaches(step)
                    ? trail.visit(step)
                    : debugger.timeline().earliest();
            Sighting<Stop.Reason> hit = lastHit(replay, from);

            List<Stop.Reason> reasons = List.of();
            if (hit != null) {
                replay.goTo(hit.count());
                debugger.focusIfPresent(hit.thread());
                reasons = List.of(hit.what());
            } else if (trail.reaches(step)) {
                replay.goTo(from);
                debugger.focus(lineage.threadAt(replay.moment()));
            } else {
                replay.goTo(from);
                reasons = List.of(new Stop.StartOfHistory());
            }
            replay.settle();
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
        Stop.Reason reason = stopAt < now || begun ? breakpoint.test(event, debugger.thread()) : null;
        if (reason != null) {
            report.accept(new Sighting<>(stopAt, debugger.thread().id(), reason));
        }
    }
}
