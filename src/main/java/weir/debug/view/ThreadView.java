package weir.debug.view;

import java.util.List;
import weir.debug.Debugger;
import weir.kernel.abi.Signals;
import weir.kernel.process.Ending;
import weir.kernel.process.GuestProcess;
import weir.kernel.process.GuestThread;
import weir.machine.explain.Deadlock;
import weir.machine.explain.Place;
import weir.mmu.Sv39;
import weir.text.Numbers;

/** The threads and the processes, with a star on the one in focus. */
public final class ThreadView {

    private ThreadView() {}

    public static List<Line> threads(Debugger debugger) {
        Columns table = new Columns("", ">id", ">process", "where", "state");
        for (GuestThread thread : debugger.threads()) {
            table.row(
                    mark(thread == debugger.thread()),
                    thread.id(),
                    thread.process().id(),
                    CodeView.place(Place.users(thread)),
                    state(thread));
        }
        return table.lines("");
    }

    /** As in {@code on hart 0}, {@code ready} or {@code waits for thread 101 to end}. */
    public static String state(GuestThread thread) {
        if (thread.hasExited() || thread.process().fate() != null) {
            return "ended";
        }
        if (thread.awaited() != null) {
            return "waits for " + Deadlock.awaited(thread);
        }
        int hart = thread.process().computer().scheduler().hartOf(thread);
        return hart < 0 ? "ready" : "on hart " + hart;
    }

    public static List<Line> processes(Debugger debugger) {
        Columns table = new Columns("", ">id", ">parent", ">threads", ">resident pages", "state");
        for (GuestProcess process : debugger.kernel().computer().processes()) {
            GuestProcess parent = process.parent();
            List<GuestThread> living = process.threads().stream()
                    .filter(thread -> process.fate() == null && !thread.hasExited())
                    .toList();
            table.row(
                    mark(process == debugger.process()),
                    process.id(),
                    parent == null ? GuestProcess.INIT : parent.id(),
                    living.size(),
                    Numbers.grouped(residentPages(process)),
                    state(process, living));
        }
        return table.lines("");
    }

    /** One that has no thread left has no page table either. */
    private static long residentPages(GuestProcess process) {
        if (process.threads().isEmpty()) {
            return 0;
        }
        return process.pageTable().pages(0, Sv39.USER_END).stream()
                .filter(page -> page.pte().hasFrame())
                .count();
    }

    private static String state(GuestProcess process, List<GuestThread> living) {
        Ending fate = process.fate();
        if (fate == null) {
            return living.size() == 1
                    ? state(living.get(0))
                    : living.stream().allMatch(thread -> thread.awaited() != null) ? "all its threads wait" : "runs";
        }
        String how = fate instanceof Ending.Killed killed
                ? "killed by " + Signals.name(killed.signal())
                : "exited with status " + fate.status();
        return how + (process.parent() == null ? "" : ", and not yet waited for");
    }

    private static Line mark(boolean inFocus) {
        return Line.of(Style.MARKED, inFocus ? "*" : "");
    }
}
