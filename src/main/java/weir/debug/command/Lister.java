package weir.debug.command;

import org.jspecify.annotations.Nullable;
import weir.debug.Frames;
import weir.debug.Locations;
import weir.debug.view.CodeView;
import weir.image.SourceFile;
import weir.image.SourceLine;
import weir.image.Symbol;
import weir.kernel.process.Ending;
import weir.machine.explain.Place;
import weir.text.Numbers;
import weir.text.Printable;
import weir.text.UserError;

/** Carries out {@code list}, which goes on from wherever it left off. */
final class Lister {
    private static final int LINES = 10;

    private record Shown(SourceFile file, int first, int last) {}

    private final Session session;
    private @Nullable Shown shown;

    Lister(Session session) {
        this.session = session;
    }

    /** The next listing will be around the selected frame's line. */
    void followFrame() {
        shown = null;
    }

    /** Where a bare line number counts from. Until the program has started, that is main and not the libc's _start. */
    @Nullable
    SourceLine currentLine() {
        SourceLine here = frameLine();
        return shown == null || (here != null && here.file() == shown.file())
                ? here
                : new SourceLine(shown.file(), shown.first());
    }

    private @Nullable SourceLine frameLine() {
        Frames frames = session.debugger.frames();
        Place place = frames.place(frames.selected());
        boolean isUnderWay = frames.count() > 1 && !(session.process().ending() instanceof Ending.Exited);
        if (place.line() != null && (place.isUsers() || isUnderWay || frames.selected() > 0)) {
            return place.line();
        }
        Symbol main = session.image().symbols().named("main");
        SourceLine start =
                session.image().lines().lineAt(main == null ? session.image().entry() : main.value());
        return start != null ? start : place.line();
    }

    void list(Arguments arguments) {
        String text = arguments.text();
        Shown before = shown;
        if (before != null && (text.isEmpty() || text.equals("+"))) {
            show(before.file(), before.last() + 1, before.last() + LINES);
        } else if (before != null && text.equals("-")) {
            if (before.first() == 1) {
                throw new UserError(
                        "that is the start of " + Printable.of(before.file().name()));
            }
            show(before.file(), before.first() - LINES, before.first() - 1);
        } else if (text.matches("[-+.]?")) {
            followFrame();
            around(session.locations().line("+0"));
        } else if (text.contains(",")) {
            range(
                    text.substring(0, text.indexOf(',')).strip(),
                    text.substring(text.indexOf(',') + 1).strip(),
                    arguments);
        } else {
            around(session.locations().line(text));
        }
        session.repeatAs(text.equals("-") ? "list -" : "list");
    }

    private void around(SourceLine middle) {
        int first = Math.max(1, middle.number() - LINES / 2);
        show(middle.file(), first, first + LINES - 1);
    }

    private void range(String from, String to, Arguments arguments) {
        if (from.isEmpty() && to.isEmpty()) {
            throw arguments.misuse();
        }
        if (from.isEmpty()) {
            SourceLine last = session.locations().line(to);
            show(last.file(), last.number() - LINES + 1, last.number());
            return;
        }
        SourceLine first = session.locations().line(from);
        SourceLine last = new Locations(session.debugger, first).line(to.isEmpty() ? "+" + (LINES - 1) : to);
        if (last.file() != first.file() || last.number() < first.number()) {
            throw new UserError(last + " does not come after " + first);
        }
        show(first.file(), first.number(), last.number());
    }

    private void show(SourceFile file, int first, int last) {
        int length = file.lines().size();
        if (first > length || length == 0) {
            throw new UserError(Printable.of(file.name())
                    + (length == 0 ? " could not be read" : " has only " + Numbers.count(length, "line")));
        }
        Shown now = new Shown(file, Math.max(1, first), Math.max(1, Math.min(last, length)));
        shown = now;
        session.show(new CodeView(session.debugger).listing(file, now.first(), now.last()));
    }
}
