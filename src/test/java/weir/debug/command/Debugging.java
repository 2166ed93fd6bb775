package weir.debug.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import weir.debug.Debugger;
import weir.debug.Launcher;
import weir.debug.view.Line;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Tool;

/** A session for a test to type into. */
final class Debugging implements Launcher, Output {
    final Debugger debugger;
    final Session session;
    final ByteArrayOutputStream guestOutput = new ByteArrayOutputStream();

    private final MachineBuilder builder;
    private final StringBuilder shown = new StringBuilder();
    private final StringBuilder complaints = new StringBuilder();

    Debugging(MachineBuilder builder) {
        this.builder = builder;
        debugger = new Debugger(this, new Start(List.of(), null));
        session = new Session(debugger, this);
    }

    private static final class Assembly {
        static final Program COUNT = Program.of(Guest.fixture("debug/count.s"));
    }

    private static final class C {
        static final Program LIST = Program.of(Guest.fixture("debug/list.c"));
    }

    static Program countProgram() {
        return Assembly.COUNT;
    }

    static Program listProgram() {
        Tool.GCC.require();
        return C.LIST;
    }

    static Debugging count() {
        return new Debugging(Guest.machine(countProgram()));
    }

    static Debugging list() {
        return new Debugging(Guest.machine(listProgram()));
    }

    static Debugging assembly(String source) {
        return new Debugging(Guest.machine(Guest.assembly(source)));
    }

    /** All must succeed. Returns what the last one showed, with the folders taken off file names. */
    String type(String... lines) {
        for (String line : lines) {
            assertThat(attempt(line)).as("%s: %s", line, complaints).isTrue();
        }
        return withoutFolders(shown);
    }

    /** Returns the complaint. */
    String refuse(String line) {
        assertThat(attempt(line)).as("%s: %s", line, shown).isFalse();
        return withoutFolders(complaints);
    }

    boolean attempt(String line) {
        shown.setLength(0);
        complaints.setLength(0);
        return session.execute(line);
    }

    String everythingShown() {
        return shown + "" + complaints;
    }

    /** What print shows after the equals sign. */
    String print(String expression) {
        return type("print " + expression).lines().findFirst().orElseThrow().replaceFirst("^\\$\\d+ = ", "");
    }

    long number(String expression) {
        return debugger.evaluator().compile(expression).number();
    }

    long pc() {
        return debugger.process().hart().pc();
    }

    int line() {
        return debugger.frames().place(0).line().number();
    }

    static MachineBuilder withInput(MachineBuilder builder) {
        return builder.input(new ByteArrayInputStream("data".getBytes(UTF_8)));
    }

    private static String withoutFolders(StringBuilder text) {
        return text.toString().replaceAll("\\S*[/\\\\](count\\.s|list\\.c|test\\.[sc])", "$1");
    }

    @Override
    public Machine launch(Start start) {
        return withInput(builder)
                .arguments(start.arguments())
                .output(guestOutput)
                .build();
    }

    @Override
    public boolean wantsCheck() {
        return false;
    }

    @Override
    public Engine observe(Machine machine) {
        return machine.kernel()::run;
    }

    @Override
    public void show(Line line) {
        shown.append(line).append('\n');
    }

    @Override
    public void echo(String text) {
        shown.append(text);
    }

    @Override
    public void complain(String message) {
        complaints.append(message);
    }
}
