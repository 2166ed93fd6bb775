package weir.debug.command;

import weir.debug.view.Line;

/** Where a session's words go. */
public interface Output {
    void show(Line line);

    /** Text that is safe to print, exactly as it is: it need not end its line. */
    void echo(String text);

    /** Why a command failed. */
    void complain(String message);
}
