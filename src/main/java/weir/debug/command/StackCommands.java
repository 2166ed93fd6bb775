package weir.debug.command;

import weir.debug.Frames;
import weir.debug.view.CodeView;
import weir.debug.view.Line;
import weir.debug.view.StackView;
import weir.debug.view.Style;
import weir.text.Numbers;
import weir.text.UserError;

/** Looking at the pending calls. */
final class StackCommands {
    private static final int MOST_LISTED = 1 << 16;

    static final Group GROUP = Group.of(
            "stack",
            Command.named("backtrace", "bt", "where", "info stack", "info s")
                    .takes("[N]")
                    .does("list the pending calls, innermost first")
                    .details("Deep recursion is folded. N lists the innermost N in full, and -N the outermost.")
                    .examples("backtrace", "backtrace 3", "backtrace -1")
                    .runs(StackCommands::backtrace),
            Command.named("frame", "f", "info frame", "info f")
                    .takes("[N]")
                    .does("select a frame, or show the selected one")
                    .details("An outer frame has its own $pc and $sp, and in C at -O0 its own $s0. The other registers"
                            + " are the innermost frame's.")
                    .examples("frame", "frame 1")
                    .runs((session, arguments) -> select(
                            session,
                            arguments.isEmpty()
                                    ? session.debugger.frames().selected()
                                    : session.expression(arguments.text()).number())),
            Command.named("up")
                    .takes("[N]")
                    .does("select the frame that called this one")
                    .repeats()
                    .runs((session, arguments) -> move(session, session.count(arguments), "outermost")),
            Command.named("down")
                    .takes("[N]")
                    .does("select the frame that this one called")
                    .repeats()
                    .runs((session, arguments) -> move(session, -session.count(arguments), "innermost")));

    private StackCommands() {}

    private static void backtrace(Session session, Arguments arguments) {
        Frames frames = session.debugger.frames();
        if (arguments.isEmpty() || arguments.text().equals("full")) {
            session.show(StackView.folded(frames));
            return;
        }
        long asked = session.expression(arguments.text()).number();
        int most = Math.min(frames.count(), MOST_LISTED);
        int shown = asked > most || asked < -most ? most : (int) Math.abs(asked);
        int first = asked < 0 ? frames.count() - shown : 0;
        session.show(StackView.frames(frames, first, first + shown));
        if (first + shown < frames.count()) {
            session.show(Line.of(Style.FAINT, "    ... " + Numbers.count(frames.count() - shown, "more frame")));
        }
    }

    private static void move(Session session, long outwards, String end) {
        Frames frames = session.debugger.frames();
        long by = Math.max(-frames.selected(), Math.min(outwards, frames.count() - 1 - frames.selected()));
        if (by == 0) {
            throw new UserError("this is already the " + end + " frame");
        }
        select(session, frames.selected() + by);
    }

    private static void select(Session session, long number) {
        Frames frames = session.debugger.frames();
        frames.select(number);
        session.lister.followFrame();
        session.show(StackView.frame(frames, frames.selected()));
        session.show(CodeView.source(frames.place(frames.selected()).line()));
    }
}
