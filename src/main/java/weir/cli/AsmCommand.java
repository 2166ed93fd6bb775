package weir.cli;

import picocli.CommandLine.Model.CommandSpec;
import weir.cli.Invocation.Value;
import weir.gdb.Unwinding;
import weir.image.ElfWriter;
import weir.image.Image;
import weir.text.UserError;
import weir.text.UserFiles;

/** {@code weir asm}. */
final class AsmCommand implements Command {
    private static final Option OUTPUT = new Option("-o", "OUT", "the executable to write");

    @Override
    public void declare(CommandSpec spec) {
        ProgramOptions.declare(spec);
        Option.declare(spec, OUTPUT);
    }

    @Override
    public int execute(Invocation invocation) {
        Value output = invocation.get(OUTPUT);
        if (output == null) {
            throw new UserError("weir asm: name the executable to write with -o OUT");
        }
        invocation.checkOutput(output);
        Image image = ProgramOptions.build(invocation).image();
        UserFiles.writeExecutable(output.path(), ElfWriter.write(image, Unwinding.of(image)));
        return 0;
    }
}
