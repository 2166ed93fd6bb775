package weir.heap.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weir.heap.HeapWatcher;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.machine.Outcome;
import weir.machine.Program;
import weir.testing.Guest;

/** A program that has been run to its end under the checker. */
record Checked(Machine machine, Outcome outcome, String out, List<Finding> findings) {
    private static final Pattern MARK = Pattern.compile("expect: ([a-z-]+)");

    static Checked run(Program program, String... arguments) {
        return run(Guest.machine(program).arguments(List.of(arguments)));
    }

    static Checked run(MachineBuilder builder) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Machine machine = builder.output(out).build()) {
            Checker checker = new Checker(machine.kernel(), new HeapWatcher(machine.kernel()));
            Outcome outcome = machine.run();
            return new Checked(machine, outcome, out.toString(UTF_8), checker.findings());
        }
    }

    /** Each finding as {@code kind:line}. */
    List<String> found() {
        return findings.stream()
                .map(finding ->
                        finding.kind().text() + ":" + finding.place().line().number())
                .toList();
    }

    String messages() {
        return String.join("\n", findings.stream().map(Finding::message).toList());
    }

    /** The {@code expect:} marks of a source, in the form that {@link #found} has. */
    static List<String> marks(List<String> lines) {
        List<String> marks = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher mark = MARK.matcher(lines.get(i));
            if (mark.find()) {
                marks.add(mark.group(1) + ":" + (i + 1));
            }
        }
        return marks;
    }

    static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
