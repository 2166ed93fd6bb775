package weir.machine.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import weir.meter.Cause;
import weir.meter.Count;
import weir.meter.Meter;

/** The counters as a table, for {@code --stats} and the debugger. */
public final class CounterTable {
    private CounterTable() {}

    public static List<String> lines(Meter live) {
        Meter meter = live.overall();
        List<String> lines = new ArrayList<>();
        lines.add(row("instructions", meter.instructions()));
        lines.add(row("cycles", meter.cycles()));
        for (Cause cause : Cause.values()) {
            lines.add(share("  " + cause.name().toLowerCase(Locale.ROOT), meter.cycles(cause), meter.cycles()));
        }
        lines.add(row(
                "system calls",
                meter.systemCalls().values().stream().mapToLong(Long::longValue).sum()));
        meter.systemCalls().forEach((name, count) -> lines.add(row("  " + name, count)));
        lines.add(row("minor faults", meter.get(Count.MINOR_FAULTS)));
        addIfAny(lines, "major faults", meter.get(Count.MAJOR_FAULTS));
        addIfAny(lines, "copy-on-write faults", meter.get(Count.COPY_ON_WRITE_FAULTS));
        addIfAny(lines, "evictions", meter.get(Count.EVICTIONS));
        addIfAny(lines, "  written to swap", meter.get(Count.SWAP_WRITES));
        lines.add(row("data TLB look-ups", meter.get(Count.DATA_LOOKUPS)));
        lines.add(share("  misses", meter.get(Count.DATA_MISSES), meter.get(Count.DATA_LOOKUPS)));
        lines.add(row("instruction TLB misses", meter.get(Count.INSTRUCTION_MISSES)));
        lines.add(row("page-table reads", meter.get(Count.PTE_READS)));
        lines.add(row("split accesses", meter.get(Count.SPLIT_ACCESSES)));
        addIfAny(lines, "TLB shootdowns", meter.get(Count.SHOOTDOWNS));
        addIfAny(lines, "context switches", meter.get(Count.CONTEXT_SWITCHES));
        for (int hart = 0; hart < meter.harts() && meter.harts() > 1; hart++) {
            Meter own = live.copy();
            own.select(hart);
            lines.add(share("hart " + hart + " busy", own.cycles() - own.cycles(Cause.SCHEDULING), meter.cycles()));
        }
        return lines;
    }

    private static void addIfAny(List<String> lines, String label, long count) {
        if (count > 0) {
            lines.add(row(label, count));
        }
    }

    public static String row(String label, long value) {
        return String.format(Locale.ROOT, "%-24s%,16d", label, value);
    }

    private static String share(String label, long part, long whole) {
        return row(label, part) + (part == 0 ? "" : String.format(Locale.ROOT, "%7.1f%%", 100.0 * part / whole));
    }
}
