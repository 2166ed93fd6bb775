package weir.debug.command;

import weir.debug.view.HeapView;
import weir.heap.HeapSurvey;
import weir.heap.HeapWatcher;

/** Looking at the heap, whichever allocator keeps it. */
final class HeapCommands {
    static final Group GROUP = Group.of(
            "heap",
            Command.named("heap")
                    .takes("[all]")
                    .does("list the heap's blocks, then the break and no man's land")
                    .details("A block's size is its payload's, and is often more than was requested. A long list loses"
                            + " its middle unless you ask for all.")
                    .examples("heap", "heap all")
                    .runs(HeapCommands::blocks));

    private HeapCommands() {}

    private static void blocks(Session session, Arguments arguments) {
        if (!arguments.text().matches("|all")) {
            throw arguments.misuse();
        }
        HeapWatcher watcher = session.debugger.heap();
        HeapSurvey survey = HeapSurvey.take(session.debugger.kernel(), watcher);
        session.show(HeapView.of(session.process(), survey, watcher.pending(), !arguments.isEmpty()));
    }
}
