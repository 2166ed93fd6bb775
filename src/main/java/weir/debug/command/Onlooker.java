package weir.debug.command;

import java.util.List;
import java.util.Set;
import weir.debug.Debugger;
import weir.debug.view.Columns;
import weir.debug.view.Line;
import weir.text.UserError;

/**
 * The commands that only look, for when another debugger is in charge: it keeps its own picture of the program, which
 * a move or a change would make false. No host file can be named either.
 */
public final class Onlooker {
    private static final Set<String> GROUPS = Set.of("stack", "code", "variables", "symbols", "paging");
    private static final Set<String> OTHERS = Set.of(
            "print", "x", "info registers", "blame", "info record", "info threads", "info processes", "echo", "help");

    private final Session session;
    private final Output output;

    /** From now on, no expression of that debugger's may assign. */
    public Onlooker(Debugger debugger, Output output) {
        this.session = new Session(debugger, output);
        this.output = output;
        debugger.evaluator().forbidAssignments();
    }

    /** An empty line asks for help. */
    public void execute(String line) {
        try {
            Commands.Call call = Commands.find(line.isBlank() ? "help" : line);
            if (!commands().contains(call.command())) {
                throw new UserError(call.command().name()
                        + " is not a monitor command, since those only look; use GDB's own, or see monitor help");
            }
            if (call.command().name().equals("help") && call.rest().isEmpty()) {
                Columns table = new Columns("", "");
                commands().forEach(command -> table.row(Line.of(command.name()), command.summary()));
                table.lines("").forEach(output::show);
                output.show(Line.of("monitor help COMMAND says more. So do monitor help addi, help brk and the like."));
            } else {
                session.execute(line);
            }
        } catch (UserError error) {
            output.complain(String.valueOf(error.getMessage()));
        }
    }

    private static List<Command> commands() {
        return Commands.GROUPS.stream()
                .flatMap(group -> group.commands().stream()
                        .filter(command -> GROUPS.contains(group.name())
                                || command.name().startsWith("heap")
                                || OTHERS.contains(command.name())))
                .toList();
    }
}
