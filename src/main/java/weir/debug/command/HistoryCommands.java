package weir.debug.command;

import java.util.OptionalInt;
import weir.debug.Blame;
import weir.debug.BlockHistory;
import weir.debug.Frames;
import weir.debug.Motion.Calls;
import weir.debug.Provenance;
import weir.debug.Rewind;
import weir.debug.view.HistoryView;
import weir.kernel.process.Ending;
import weir.text.Numbers;
import weir.text.UserError;

/** Going back in time, and asking about the past. */
final class HistoryCommands {
    static final Group GROUP = Group.of(
            "history",
            Command.named("reverse-continue", "rc")
                    .does("go back to the last breakpoint or watchpoint")
                    .details("The whole run is recorded, so this works after a fault or an exit too. A watchpoint stops"
                            + " just before the access. Running on replays the same future, without reading input or"
                            + " writing output again; changing a register or memory drops that future.")
                    .repeats()
                    .runs((session, arguments) -> session.rewind(Rewind.toTheStart(), false)),
            Command.named("reverse-step", "rs")
                    .takes("[N]")
                    .does("go back one line, into calls")
                    .examples("reverse-step", "reverse-step 5")
                    .repeats()
                    .runs((session, arguments) -> byLines(session, arguments, Calls.INTO)),
            Command.named("reverse-next", "rn")
                    .takes("[N]")
                    .does("go back one line, with all the calls in it")
                    .examples("reverse-next", "reverse-next 5")
                    .repeats()
                    .runs((session, arguments) -> byLines(session, arguments, Calls.OVER)),
            Command.named("reverse-stepi", "rsi")
                    .takes("[N]")
                    .does("go back one instruction")
                    .examples("reverse-stepi", "reverse-stepi 100")
                    .repeats()
                    .runs((session, arguments) ->
                            session.rewind(Rewind.instructions(session.count(arguments), Calls.INTO), true)),
            Command.named("reverse-nexti", "rni")
                    .takes("[N]")
                    .does("go back one instruction, or one whole call")
                    .repeats()
                    .runs((session, arguments) ->
                            session.rewind(Rewind.instructions(session.count(arguments), Calls.OVER), true)),
            Command.named("reverse-finish")
                    .does("go back to the call that made the selected frame")
                    .repeats()
                    .runs(HistoryCommands::reverseFinish),
            Command.named("goto")
                    .takes("N [thread ID]")
                    .does("go to just after the Nth instruction, past or future")
                    .details(
                            "No breakpoint stops it on the way. goto 0 is the start. Instructions are counted over all threads, and"
                                    + " the one that ran the Nth is put in focus unless another is named.")
                    .examples("goto 0", "goto 100")
                    .runs(HistoryCommands::goTo),
            Command.named("blame")
                    .takes("[ADDRESS]")
                    .does("show the last write to a byte: its line, its values and its callers")
                    .details(
                            "Writes by the kernel count, as when read fills a buffer. After a fault, blame alone follows the"
                                    + " bad address back to where in memory it came from. The program stays where it is.")
                    .examples("blame sp", "blame sp + 8")
                    .runs(HistoryCommands::blame),
            Command.named("heap history")
                    .takes("ADDRESS")
                    .does("list each allocation and release that covered an address")
                    .examples("heap history a0")
                    .runs(HistoryCommands::heapHistory),
            Command.named("info record")
                    .does("show the instruction count, and how far the history reaches")
                    .runs((session, arguments) -> session.show(HistoryView.extent(session.debugger))));

    private HistoryCommands() {}

    private static void byLines(Session session, Arguments arguments, Calls calls) {
        session.requireLines();
        session.rewind(Rewind.lines(session.count(arguments), calls), false);
    }

    private static void reverseFinish(Session session, Arguments arguments) {
        Frames frames = session.debugger.frames();
        if (frames.selected() == frames.count() - 1) {
            throw new UserError("nothing called the outermost frame");
        }
        session.rewind(Rewind.outOf(frames.selected()), false);
    }

    /** Counts are shown with commas, so they may be typed with them. */
    private static void goTo(Session session, Arguments arguments) {
        String text = arguments.beforeThread().required();
        long count = session.expression(text.matches("[\\d,]+") ? text.replace(",", "") : text)
                .number();
        if (count < 0) {
            throw new UserError("goto needs an instruction count from 0 up");
        }
        OptionalInt thread = arguments.thread();
        session.tell(session.debugger.goTo(count, thread), false);
        if (thread.isPresent() && session.debugger.thread().id() != thread.getAsInt()) {
            session.say("There is no thread " + thread.getAsInt() + " at this moment.");
        }
    }

    private static void blame(Session session, Arguments arguments) {
        if (arguments.isEmpty() && session.process().fate() instanceof Ending.Faulted fault) {
            blameFault(session, fault);
            return;
        }
        long address = session.expression(arguments.required()).address();
        Blame blame = Blame.find(session.debugger, address);
        if (blame == null) {
            session.show(HistoryView.neverWritten(session.debugger, address));
        } else {
            session.show(HistoryView.blame(session.debugger, address, blame));
        }
    }

    private static void blameFault(Session session, Ending.Faulted fault) {
        String bad = Numbers.hex(fault.trap().address());
        Provenance.Source source = Provenance.of(session.debugger, fault);
        if (source == null) {
            session.say("The bad address, " + bad + ", was not made from anything that the program stored.");
            session.say("reverse-step goes back through the lines that computed it.");
            return;
        }
        session.say(
                "The bad address, " + bad + ", was made from what was read at " + Numbers.hex(source.address()) + ".");
        session.show(HistoryView.blame(session.debugger, source.address(), source.blame()));
    }

    private static void heapHistory(Session session, Arguments arguments) {
        long address = session.expression(arguments.required()).address();
        session.show(HistoryView.blocks(session.debugger, address, BlockHistory.of(session.debugger, address)));
    }
}
