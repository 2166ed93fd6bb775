package weir.cli;

import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import weir.cli.Invocation.Value;
import weir.heap.HeapCounters;
import weir.kernel.host.JavaStreams;
import weir.kernel.host.StandardStreams;
import weir.machine.Machine;
import weir.meter.Costs;
import weir.meter.Meter;
import weir.text.UserError;

/** {@code weir run}. Standard output carries the guest's bytes and nothing else. */
final class RunCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        ProgramOptions.declare(spec);
        MachineOptions.declare(spec);
        ReportOptions.declare(spec);
    }

    @Override
    public int execute(Invocation invocation) {
        ReportOptions reports = new ReportOptions(invocation);
        Run run;
        try {
            Machine machine = MachineOptions.configure(ProgramOptions.build(invocation), invocation)
                    .streams(streams(invocation))
                    .build();
            run = new Run(machine, reports, invocation.console());
        } catch (UserError refusal) {
            // A grading script must not find the figures of some earlier run.
            reports.writeJson(Main.REFUSED, new Meter(Costs.DEFAULT), HeapCounters.NONE);
            throw refusal;
        }
        return run.toTheEnd();
    }

    private static StandardStreams streams(Invocation invocation) {
        Console console = invocation.console();
        Set<Integer> terminals = new HashSet<>(console.terminals);
        InputStream input = console.input;
        Value stdin = invocation.get(MachineOptions.STDIN);
        if (stdin != null) {
            input = MachineOptions.open(stdin);
            terminals.remove(StandardStreams.INPUT);
        }
        return new JavaStreams(input, console.output, console.errorOutput, terminals);
    }
}
