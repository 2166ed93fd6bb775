package weir.asm;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weir.asm.object.ObjectCode;
import weir.asm.object.ObjectReader;
import weir.asm.object.ObjectSymbol;
import weir.asm.object.ObjectWriter;

/** An assembled file, waiting for the linker to give it addresses. Linking does not change it. */
public final class ObjectFile {
    private final ObjectCode code;
    private final List<String> warnings;
    private final Assembler.@Nullable Rerun rerun;

    ObjectFile(ObjectCode code, List<String> warnings, Assembler.@Nullable Rerun rerun) {
        this.rerun = rerun;
        this.code = code;
        this.warnings = List.copyOf(warnings);
    }

    /** Reads exactly what {@link #writeTo} wrote in this build of Weir. */
    public static ObjectFile readFrom(DataInput in) throws IOException {
        return new ObjectFile(ObjectReader.read(in), List.of(), null);
    }

    /** Leaves out the warnings, the debugging information, and the text of bundled sources. */
    public void writeTo(DataOutput out) throws IOException {
        ObjectWriter.write(code, out);
    }

    /** The name of its source file. */
    public String name() {
        return code.name();
    }

    /** Each is a complete message of one or more lines. The output of {@code .print} is among them. */
    public List<String> warnings() {
        return warnings;
    }

    /** The symbols that it offers to other files, weak and common ones included. */
    public Set<String> definedGlobals() {
        Set<String> names = new LinkedHashSet<>();
        for (ObjectSymbol symbol : code.symbols()) {
            if (symbol.isExported()) {
                names.add(symbol.name());
            }
        }
        return names;
    }

    /** Whether it has a label or a constant of that name, global or not. */
    public boolean defines(String name) {
        for (ObjectSymbol symbol : code.symbols()) {
            if (symbol.isDefined()
                    && symbol.binding() != ObjectSymbol.Binding.TEMPORARY
                    && symbol.name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** The symbols that it uses and cannot do without, so not the weak ones. */
    public Set<String> undefinedSymbols() {
        Set<String> names = new LinkedHashSet<>();
        for (ObjectSymbol symbol : code.symbols()) {
            if (!symbol.isDefined() && symbol.binding() != ObjectSymbol.Binding.WEAK) {
                names.add(symbol.name());
            }
        }
        return names;
    }

    Assembler.@Nullable Rerun rerun() {
        return rerun;
    }

    ObjectCode code() {
        return code;
    }
}
