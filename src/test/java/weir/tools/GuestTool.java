package weir.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import weir.heap.HeapWatcher;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.testing.Finished;
import weir.testing.Guest;

/** A bundled tool. Every run must end with an exit, not a fault, and leave no block allocated. */
record GuestTool(Program program, UnaryOperator<MachineBuilder> setting) {
    static GuestTool named(String name) {
        return named(name, Program.builder());
    }

    static GuestTool named(String name, Program.Builder builder) {
        return new GuestTool(builder.build(List.of(Path.of(name))), UnaryOperator.identity());
    }

    GuestTool with(UnaryOperator<MachineBuilder> other) {
        return new GuestTool(program, other);
    }

    Finished run(Path directory, byte[] input, List<String> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        MachineBuilder builder = Guest.machine(program)
                .workingDirectory(directory)
                .allowWriting(directory)
                .arguments(arguments)
                .input(new ByteArrayInputStream(input))
                .output(out)
                .errorOutput(err);
        try (Machine machine = setting.apply(builder).build()) {
            HeapWatcher heap = new HeapWatcher(machine.kernel());
            var outcome = machine.run();
            String command = program.name() + " " + arguments;
            assertThat(outcome.status()).as("%s: %s", command, outcome).isBetween(0, 2);
            assertThat(heap.live()).as("blocks left by %s", command).isEmpty();
            return new Finished(outcome.status(), out.toByteArray(), err.toByteArray());
        }
    }
}
