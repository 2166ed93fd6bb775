package weir.cli;

import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import weir.toolchain.Bundled;

/** {@code weir allocators}: one a line, the name first. */
final class AllocatorsCommand implements Command {
    @Override
    public void declare(CommandSpec spec) {}

    @Override
    public int execute(Invocation invocation) {
        for (Bundled.Program allocator : Bundled.allocators()) {
            List<String> tunables = allocator.tunables();
            String settings = tunables.isEmpty() ? "" : "  [" + String.join(" ", tunables) + "]";
            invocation
                    .console()
                    .out
                    .print(String.format(Locale.ROOT, "%-11s %s%s\n", allocator.name(), allocator.summary(), settings));
        }
        return 0;
    }
}
