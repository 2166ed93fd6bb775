package weir.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        for (String source : invocation.parameters()) {
            if (isSameFile(Invocation.path(source), output.path())) {
                throw output.refuse("that would overwrite one of the program's own files");
            }
        }
        UserFiles.checkWritable(output.path());
        Image image = ProgramOptions.build(invocation).image();
        UserFiles.writeExecutable(output.path(), ElfWriter.write(image, Unwinding.of(image)));
        return 0;
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(one) && Files.isSameFile(one, other);
        } catch (IOException missing) {
            return false;
        }
    }
}
