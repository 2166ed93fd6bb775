package weir.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import weir.debug.command.Session;
import weir.debug.view.Line;
import weir.debug.view.Style;
import weir.kernel.host.StandardStreams;
import weir.text.UserError;
import weir.text.UserFiles;

/** The person at the terminal, who types both the debugger's commands and the guest's input. */
public final class Keyboard implements AutoCloseable {
    private static final Line PROMPT = Line.of(Style.HEADING, "(weir)").add(" ");
    private static final Line WAITING =
            Line.of(Style.FAINT, "The program waits for input. Ctrl-D ends the input, and Ctrl-C stops the program.");

    private final Terminal terminal;
    private final Screen screen;
    private final LineReader commands;
    private final LineReader guestLines;
    private final CommandCompleter completer = new CommandCompleter();
    private Runnable interrupt = () -> {};
    private ByteBuffer unread = ByteBuffer.allocate(0);
    private boolean explained;

    public Keyboard(Screen screen, Map<String, String> environment) {
        this.screen = screen;
        try {
            terminal = TerminalBuilder.builder()
                    .system(true)
                    .dumb(true)
                    .graphemeCluster(false)
                    .encoding(UTF_8)
                    .build();
        } catch (IOException e) {
            throw new UserError("weir debug: cannot use the terminal: " + UserFiles.reason(e));
        }
        guestLines = reader().option(LineReader.Option.INSERT_TAB, true)
                .variable(LineReader.DISABLE_COMPLETION, true)
                .build();
        LineReaderBuilder builder = reader().parser(completer)
                .completer(completer)
                .history(new QuietHistory())
                .variable(LineReader.HISTORY_FILE, QuietHistory.file(environment))
                .option(LineReader.Option.HISTORY_TIMESTAMPED, false)
                .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
                .option(LineReader.Option.INSERT_TAB, false);
        // JLine would colour its lists of completions whatever NO_COLOR says.
        for (String style :
                List.of(LineReader.COMPLETION_STYLE_STARTING, LineReader.COMPLETION_STYLE_LIST_BACKGROUND)) {
            builder.variable(style, "fg:default");
        }
        commands = builder.build();
    }

    /** Neither kind of line is a shell's, so ! and \ mean nothing to the editor. */
    private LineReaderBuilder reader() {
        return LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("weir")
                .parser(completer)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.DISABLE_HIGHLIGHTER, true);
    }

    void connect(Session session, Runnable onInterrupt) {
        completer.connect(session);
        interrupt = onInterrupt;
        terminal.handle(Terminal.Signal.INT, signal -> {
            screen.noteInterrupt();
            onInterrupt.run();
        });
    }

    /** Null at Ctrl-D. Ctrl-C drops what has been typed. */
    @Nullable
    String readCommand() {
        screen.freshLine();
        explained = false;
        while (true) {
            try {
                return commands.readLine(screen.render(PROMPT));
            } catch (UserInterruptException dropped) {
                // ask again
            } catch (EndOfFileException | IOError end) {
                return null;
            }
        }
    }

    /** As a terminal does it: a line at a time, and nothing at Ctrl-D. */
    int readForGuest(byte[] buffer, int length) {
        if (!unread.hasRemaining() && length > 0) {
            String prompt = screen.takePrompt();
            if (prompt.isEmpty() && !explained) {
                screen.show(WAITING);
                screen.flush();
            }
            explained = true;
            try {
                unread = UTF_8.encode(guestLines.readLine(prompt.replace("%", "%%")) + "\n");
            } catch (UserInterruptException stop) {
                interrupt.run();
                throw new StandardStreams.Interrupted();
            } catch (EndOfFileException | IOError end) {
                return 0;
            }
        }
        int count = Math.min(length, unread.remaining());
        unread.get(buffer, 0, count);
        return count;
    }

    /** Drops what an earlier run left unread. */
    public void forgetInput() {
        unread = ByteBuffer.allocate(0);
    }

    @Override
    public void close() {
        try {
            terminal.close();
        } catch (IOException | IOError gone) {
            // There is no terminal left to put back as it was.
        }
    }
}
