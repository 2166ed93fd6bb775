package weir.cli;

import picocli.CommandLine.Model.CommandSpec;

/** What a {@link Subcommand} does. */
interface Command {
    /** Adds the options and parameters that it takes. */
    void declare(CommandSpec spec);

    /** Returns the exit status, or throws a {@code UserError}. */
    int execute(Invocation invocation);
}
