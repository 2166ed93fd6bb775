package weir.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weir.testing.Command;
import weir.testing.Tool;

/** Drives the launcher in a real terminal: a tmux server of the test's own. */
class TerminalIT {
    /** Only there so that a hang fails the test. */
    private static final int MOST_LOOKS = 1200;

    private static final String ECHO = """
                    .globl  _start
            _start: li      a0, 1
                    lla     a1, question
                    li      a2, 7
                    li      a7, 64
                    ecall
                    li      a0, 0
                    lla     a1, answer
                    li      a2, 16
                    li      a7, 63
                    ecall
                    beqz    a0, forever
                    li      a7, 93
                    ecall
            forever:
                    li      a0, 1
                    lla     a1, spinning
                    li      a2, 9
                    li      a7, 64
                    ecall
            spin:   j       spin
                    .data
            question: .ascii "100%d? "
            spinning: .ascii "spinning\\n"
            answer: .zero   16
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void startServer() throws IOException {
        Files.writeString(folder.resolve("echo.s"), ECHO);
        tmux("-f", "/dev/null", "new-session", "-d", "-x", 100, "-y", 50, "-c", folder, "env PS1='$ ' sh")
                .succeed();
    }

    @AfterEach
    void stopServer() {
        tmux("kill-server").run();
    }

    private Command tmux(Object... arguments) {
        return Tool.TMUX.command("-S", folder.resolve("socket"), arguments);
    }

    private void open(String environment) {
        await("$");
        enter("clear; env -u NO_COLOR XDG_STATE_HOME=\"$PWD\" " + environment + " '"
                + Path.of("weir").toAbsolutePath() + "' debug echo.s; echo status $?");
        await("or help.\n(weir)");
    }

    private void type(String text) {
        tmux("send-keys", "-l", text).succeed();
    }

    private void press(String key) {
        tmux("send-keys", key).succeed();
    }

    private void enter(String line) {
        type(line);
        press("Enter");
    }

    /** Waits until the screen ends with the text, and returns all of it. */
    private String await(String ending) {
        String screen = "";
        for (int look = 0; look < MOST_LOOKS && !screen.endsWith(ending); look++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            screen = tmux("capture-pane", "-p").succeed().out().stripTrailing();
        }
        assertThat(screen).endsWith(ending);
        return screen;
    }

    /** The guest's prompt is on the screen a moment before the line editor has put the terminal in raw mode. */
    private void awaitEditor() {
        String device =
                tmux("display-message", "-p", "#{pane_tty}").succeed().out().strip();
        String modes = "";
        for (int look = 0; look < MOST_LOOKS && !modes.contains("-icanon"); look++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            modes = Tool.BASH
                    .command("-c", "stty -a < \"$0\"", device)
                    .succeed()
                    .out();
        }
        assertThat(modes).contains("-icanon");
    }

    private String withStyles() {
        return tmux("capture-pane", "-p", "-e").succeed().out();
    }

    private void quit() {
        press("C-d");
        await("status 0\n$");
    }

    @Test
    void historyOutlivesTheSessionAndEnterRepeatsAStep() {
        open("");
        assertThat(await("(weir)"))
                .as("no warning comes first")
                .startsWith("Loaded, and waiting in _start at echo.s:2");
        enter("step");
        await("a0=1 (was 0)\n(weir)");
        press("Enter");
        await("a1=0x11000 (was 0)\n(weir)");
        enter("print !0 + '\\n'");
        await("$1 = 11\n(weir)");
        quit();
        open("");
        press("Up");
        await("(weir) print !0 + '\\n'");
    }

    @Test
    void tabCompletesCommandsSymbolsRegistersAndFiles() {
        open("");
        for (List<String> typedAndCompleted : List.of(
                List.of("transl", "translate"),
                List.of("info reg", "info registers"),
                List.of("b fore", "b forever"),
                List.of("b ec", "b echo.s:"),
                List.of("p *(char*)ques", "p *(char*)question"),
                List.of("x/s 1+$ze", "x/s 1+$zero"),
                List.of("run < ec", "run < echo.s"))) {
            type(typedAndCompleted.get(0));
            press("Tab");
            await("(weir) " + typedAndCompleted.get(1));
            press("C-u");
        }
    }

    @Test
    void colourHonoursTheEnvironment() {
        for (String environment : List.of("", "NO_COLOR=1", "TERM=dumb")) {
            open(environment);
            enter("x/s question");
            await("\"100%d? spinning\\n\"\n(weir)");
            if (environment.startsWith("NO_COLOR")) {
                type("sta");
                press("Tab");
                await("stats");
            }
            assertThat(withStyles().contains("\033["))
                    .as(environment + withStyles())
                    .isEqualTo(environment.isEmpty());
            press("C-u");
            quit();
        }
    }

    @Test
    void ctrlCStopsTheGuestAndKeepsTheSession() {
        open("");
        enter("run");
        await("\n100%d?");
        awaitEditor();
        press("C-c");
        assertThat(await("a7=63 (was 0)\n(weir)")).contains("Interrupted, _start at echo.s:11");
        enter("continue");
        await("Ctrl-C stops the program.");
        awaitEditor();
        press("C-d");
        await("spinning");
        press("C-c");
        assertThat(await("(weir)")).contains("^C\nInterrupted, spin at echo.s:21");

        enter("run");
        await("\n100%d?");
        awaitEditor();
        enter("four");
        assertThat(await("cycles.\n(weir)")).contains("\n100%d? four\nThe program exited with status 5 ");
        quit();
    }

    @Test
    void aHistoryThatCannotBeWrittenIsNoTrouble() {
        open("XDG_STATE_HOME=\"$PWD/echo.s\"");
        enter("print 1");
        await("or help.\n(weir) print 1\n$1 = 1\n(weir)");
        quit();
        assertThat(await("$")).doesNotContain("WARNING", "Exception");
    }
}
