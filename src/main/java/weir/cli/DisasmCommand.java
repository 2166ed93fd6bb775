package weir.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import picocli.CommandLine.Model.CommandSpec;
import weir.toolchain.Listing;

/** {@code weir disasm}. */
final class DisasmCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {
        ProgramOptions.declare(spec);
    }

    @Override
    public int execute(Invocation invocation) {
        try {
            Listing.write(ProgramOptions.build(invocation).image(), invocation.console().out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return 0;
    }
}
