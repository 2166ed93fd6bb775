package weir.gdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static weir.gdb.Connection.OK;
import static weir.gdb.Fields.require;

import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import weir.debug.Debugger;
import weir.debug.view.ThreadView;
import weir.kernel.process.GuestThread;
import weir.text.Printable;

/** The packets about threads. GDB is shown one process that has the threads of all, under the kernel's own ids. */
final class Threads {
    private final Debugger debugger;
    private OptionalInt toMove = OptionalInt.empty();
    private int stopped;
    private int selected;

    /** What {@link #selected} was before a {@code T}, for as long as that may turn out to be part of a listing. */
    private OptionalInt formerlySelected = OptionalInt.empty();

    Threads(Debugger debugger) {
        this.debugger = debugger;
    }

    static String id(int thread) {
        return Integer.toHexString(thread);
    }

    /** {@code qfThreadInfo}. The most that there can be fit one packet. */
    String list() {
        formerlySelected = OptionalInt.empty();
        return debugger.threads().stream().map(thread -> id(thread.id())).collect(Collectors.joining(",", "m", ""));
    }

    /** {@code Hg id} chooses the thread to read and write, and {@code Hc id} the only one that is to move. */
    String choose(Fields fields) {
        boolean general = fields.take("g");
        require(general || fields.take("c"));
        OptionalInt thread = named(fields);
        fields.end();
        if (general) {
            thread.ifPresent(debugger::focusIfPresent);
        } else {
            toMove = thread;
        }
        return OK;
    }

    /** What {@code Hc} last said. */
    OptionalInt toMove() {
        return toMove;
    }

    /** {@code T id} */
    String confirm(Fields fields) {
        OptionalInt thread = named(fields);
        fields.end();
        formerlySelected = OptionalInt.of(selected);
        selected = thread.orElse(selected);
        return OK;
    }

    /** Takes the thread in focus to be the one that has stopped, and gives the part of a stop reply that says so. */
    String announceStop() {
        stopped = debugger.thread().id();
        selected = stopped;
        formerlySelected = OptionalInt.empty();
        return "thread:" + id(stopped) + ";";
    }

    int lastStopped() {
        return stopped;
    }

    /**
     * The one that GDB's user has selected. A step backwards does not name it, and the last {@code Hg} may have been
     * for a listing. But GDB selects the thread of each stop, and checks with {@code T} one that it is about to select.
     * {@code thread apply} does that too, and gives itself away by asking for a description next.
     */
    int selected() {
        return selected;
    }

    /** {@code qThreadExtraInfo,id} */
    String describe(Fields fields) {
        GuestThread thread = debugger.thread(fields.after(",").number());
        fields.end();
        selected = formerlySelected.orElse(selected);
        String text = "process " + thread.process().id() + ", " + ThreadView.state(thread);
        return HexFormat.of().formatHex(Printable.of(text).getBytes(UTF_8));
    }

    /** Reads an id, and refuses it if there is no such thread. Empty for 0, which is any, and for -1, which is all. */
    OptionalInt named(Fields fields) {
        long id = fields.take("-1") ? 0 : fields.number();
        return id == 0
                ? OptionalInt.empty()
                : OptionalInt.of(debugger.thread(id).id());
    }
}
