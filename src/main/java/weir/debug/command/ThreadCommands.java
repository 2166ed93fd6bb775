package weir.debug.command;

import java.util.ArrayList;
import java.util.List;
import weir.debug.Debugger;
import weir.debug.view.Line;
import weir.debug.view.StopView;
import weir.debug.view.Style;
import weir.debug.view.ThreadView;
import weir.kernel.process.GuestProcess;
import weir.kernel.process.GuestThread;
import weir.machine.explain.Deadlock;
import weir.text.Numbers;
import weir.text.UserError;

/** Listing threads and processes, and choosing the one that the other commands are about. */
final class ThreadCommands {
    static final Group GROUP = Group.of(
            "threads",
            Command.named("info threads")
                    .does("list the threads: where each is, and what it waits for")
                    .runs((session, arguments) -> session.show(ThreadView.threads(session.debugger))),
            Command.named("thread", "t")
                    .takes("[ID]")
                    .does("put a thread in focus, or show the one that is")
                    .details("Registers, frames, memory and steps are then that thread's. It has no say in which thread"
                            + " runs next: while one is stepped, the others take their turns as in a plain run.")
                    .examples("thread", "thread 100")
                    .runs((session, arguments) -> focus(
                            session,
                            arguments.isEmpty()
                                    ? session.debugger.thread()
                                    : session.debugger.thread(id(session, arguments)))),
            Command.named("thread apply")
                    .takes("all|ID... COMMAND")
                    .does("run a command with each thread in focus")
                    .examples("thread apply all backtrace", "thread apply 100 print $sp")
                    .runs(ThreadCommands::apply),
            Command.named("info processes", "info inferiors")
                    .does("list the processes: parent, threads and resident pages")
                    .runs((session, arguments) -> session.show(ThreadView.processes(session.debugger))),
            Command.named("process", "inferior")
                    .takes("[ID]")
                    .does("put a process in focus, or show the one that is")
                    .details("Addresses, maps, pagetable and heap are then that process's.")
                    .examples("process", "process 100")
                    .runs(ThreadCommands::process));

    private ThreadCommands() {}

    private static long id(Session session, Arguments arguments) {
        return session.expression(arguments.text()).number();
    }

    private static void focus(Session session, GuestThread thread) {
        session.debugger.focus(thread);
        session.lister.followFrame();
        session.show(StopView.thread(session.debugger));
    }

    private static void process(Session session, Arguments arguments) {
        long id = arguments.isEmpty() ? session.process().id() : id(session, arguments);
        GuestProcess process = session.debugger.kernel().computer().processes().stream()
                .filter(each -> each.id() == id)
                .findFirst()
                .orElseThrow(() -> new UserError("there is no process " + id + "; info processes lists them"));
        if (process.threads().isEmpty()) {
            throw new UserError(
                    "process " + id + " has ended, and only its status is left; to see it, go back in time");
        }
        focus(session, process.current());
    }

    private static void apply(Session session, Arguments arguments) {
        Debugger debugger = session.debugger;
        arguments.required();
        List<GuestThread> chosen = new ArrayList<>();
        Arguments command = arguments;
        if (command.words().get(0).equals("all")) {
            chosen.addAll(debugger.threads());
            command = command.afterFirstWord();
        }
        while (!command.isEmpty() && Character.isDigit(command.text().charAt(0))) {
            chosen.add(debugger.thread(Numbers.parseCount(command.words().get(0))));
            command = command.afterFirstWord();
        }
        if (chosen.isEmpty()
                || command.isEmpty()
                || Commands.find(command.text()).command().equals(arguments.command())) {
            throw arguments.misuse();
        }
        int focus = debugger.thread().id();
        int frame = debugger.frames().selected();
        try {
            for (GuestThread thread : chosen) {
                applyTo(session, thread.id(), command.text());
            }
        } finally {
            debugger.focusIfPresent(focus);
            debugger.frames().select(Math.min(frame, debugger.frames().count() - 1));
        }
    }

    /** An earlier run of the command may have moved the program past the thread's end. */
    private static void applyTo(Session session, int id, String command) {
        GuestThread thread = session.debugger.moment().thread(id);
        if (thread != null) {
            session.debugger.focus(thread);
            session.show(Line.of(Style.HEADING, "[" + Deadlock.name(thread) + "]"));
            session.run(command);
        }
    }
}
