package weir.heap.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
    private static final Pattern CASE = Pattern.compile("void case_(\\w+)");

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

    /** Runs a C file once for each {@code case_} function, whose marks are those since the end of the last one. */
    static void expectEachCase(Path file, Supplier<MachineBuilder> machines) {
        Map<String, List<String>> cases = marksByCase(lines(file));
        assertThat(cases).isNotEmpty();
        assertAll(cases.entrySet().stream().map(marks -> () -> {
            Checked run = run(machines.get().arguments(List.of(marks.getKey())));
            assertThat(run.found()).as("%s\n%s", marks.getKey(), run.messages()).isEqualTo(marks.getValue());
            if (marks.getValue().isEmpty()) {
                assertThat(run.outcome().status()).as(marks.getKey()).isZero();
            }
        }));
    }

    private static Map<String, List<String>> marksByCase(List<String> lines) {
        Map<String, List<String>> cases = new LinkedHashMap<>();
        int taken = 0;
        for (int start = 0; start < lines.size(); start++) {
            Matcher head = CASE.matcher(lines.get(start));
            if (head.find()) {
                int end = start + lines.subList(start, lines.size()).indexOf("}");
                List<String> upToEnd = marks(lines.subList(0, end));
                cases.put(head.group(1), upToEnd.subList(taken, upToEnd.size()));
                taken = upToEnd.size();
            }
        }
        return cases;
    }

    static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
