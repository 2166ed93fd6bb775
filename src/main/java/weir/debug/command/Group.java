package weir.debug.command;

import java.util.List;

/** Commands that {@code help} lists together. */
record Group(String name, List<Command> commands) {
    static Group of(String name, Command... commands) {
        return new Group(name, List.of(commands));
    }
}
