package weir.cli;

import picocli.CommandLine.Model.CommandSpec;
import weir.cli.Invocation.Value;
import weir.kernel.host.JavaStreams;
import weir.kernel.host.StandardStreams;
import weir.machine.Machine;
import weir.text.UserError;

/** {@code weir run}. Standard output carries the guest's bytes and nothing else. */
final class RunCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        ProgramOptions.declare(spec);
        MachineOptions.declare(spec);
        ReportOptions.declare(spec);
        Option.declare(spec, GdbRun.GDB);
    }

    @Override
    public int execute(Invocation invocation) {
        Value port = invocation.get(GdbRun.GDB);
        if (port != null) {
            return new GdbRun(invocation).toTheEnd(port);
        }
        ReportOptions reports = new ReportOptions(invocation);
        Run run;
        try {
            Machine machine = MachineOptions.configure(ProgramOptions.build(invocation), invocation)
                    .streams(streams(invocation))
                    .build();
            run = new Run(machine, reports, invocation.console());
        } catch (UserError refusal) {
            throw reports.refused(refusal);
        }
        return run.toTheEnd();
    }

    private static StandardStreams streams(Invocation invocation) {
        Console console = invocation.console();
        Value stdin = invocation.get(MachineOptions.STDIN);
        return stdin == null
                ? new JavaStreams(console.input, console.output, console.errorOutput, console.terminals)
                : console.streamsReading(MachineOptions.open(stdin));
    }
}
