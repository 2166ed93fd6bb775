package weir.gdb;

import static weir.gdb.Fields.require;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import weir.debug.Breakpoint;
import weir.debug.Breakpoints;
import weir.debug.Debugger;
import weir.debug.MemoryWatch;
import weir.debug.Trigger;
import weir.debug.expr.Value;
import weir.image.variables.Type;
import weir.text.Numbers;

/** GDB's breakpoints and watchpoints, kept as the debugger's own. Nothing is written into the program. */
final class Points {
    private static final int MOST = 4096;

    /** In all, because each watchpoint keeps a copy of its bytes. */
    private static final int MOST_WATCHED_BYTES = 16 << 20;

    /** In the order of their numbers in a {@code Z} packet. */
    private enum Kind {
        SOFTWARE("swbreak"),
        HARDWARE("hwbreak"),
        WRITE("watch"),
        READ("rwatch"),
        ACCESS("awatch");

        final String stopReason;

        Kind(String stopReason) {
            this.stopReason = stopReason;
        }

        boolean watches() {
            return this != SOFTWARE && this != HARDWARE;
        }
    }

    /** The length is 0 for a breakpoint. */
    private record Point(Kind kind, long address, int length) {
        Trigger trigger(int process) {
            return switch (kind) {
                case SOFTWARE, HARDWARE -> new Trigger.AtCode(List.of(address));
                case WRITE -> watch(MemoryWatch.Mode.CHANGE, process);
                case READ -> watch(MemoryWatch.Mode.READ, process);
                case ACCESS -> watch(MemoryWatch.Mode.ACCESS, process);
            };
        }

        private Trigger watch(MemoryWatch.Mode mode, int process) {
            require(length > 0);
            return new MemoryWatch(
                    Numbers.hex(address), new Value.InMemory(new Type.Opaque(length), address), mode, process);
        }
    }

    private final Debugger debugger;
    private final Breakpoints breakpoints;
    private final Map<Point, Breakpoint> inserted = new HashMap<>();
    private List<String> features = List.of();

    Points(Debugger debugger) {
        this.debugger = debugger;
        this.breakpoints = debugger.breakpoints();
    }

    /** What GDB says that it understands, such as {@code swbreak+}. */
    void setFeatures(List<String> features) {
        this.features = features;
    }

    /** {@code Z kind,address,length} and {@code z}. Doing either twice is the same as doing it once. */
    String change(Fields fields, boolean insert) {
        long number = fields.number();
        if (number < 0 || number >= Kind.values().length) {
            return Connection.UNKNOWN;
        }
        Kind kind = Kind.values()[(int) number];
        long address = fields.after(",").number();
        int length = fields.after(",").number(MOST_WATCHED_BYTES);
        fields.end();
        Point point = new Point(kind, address, kind.watches() ? length : 0);
        if (insert && !inserted.containsKey(point)) {
            int watched = inserted.keySet().stream().mapToInt(Point::length).sum();
            require(inserted.size() < MOST && watched + point.length() <= MOST_WATCHED_BYTES);
            inserted.put(point, breakpoints.add(point.trigger(debugger.process().id()), false));
        } else if (!insert && inserted.containsKey(point)) {
            breakpoints.remove(inserted.remove(point));
        }
        return Connection.OK;
    }

    /** Makes them stop only that thread, or every one again. */
    void confineTo(OptionalInt thread) {
        inserted.values().forEach(breakpoint -> breakpoint.setThread(thread));
    }

    void removeAll() {
        inserted.values().forEach(breakpoints::remove);
        inserted.clear();
    }

    /** The part of a stop reply that says which one it was. */
    String stopReason(Breakpoint hit) {
        Point point = inserted.entrySet().stream()
                .filter(entry -> entry.getValue().equals(hit))
                .findFirst()
                .orElseThrow()
                .getKey();
        String word = point.kind().stopReason;
        if (point.kind().watches()) {
            return word + ":" + Long.toHexString(point.address()) + ";";
        }
        return features.contains(word + "+") ? word + ":;" : "";
    }
}
