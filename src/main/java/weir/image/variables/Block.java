package weir.image.variables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A scope of C: the code that it covers, and the names that it declares. */
public final class Block {
    public enum Kind {
        FILE,
        /** Inlined or not. */
        FUNCTION,
        BRACES
    }

    /** The addresses from {@code start} up to {@code end}. */
    record Range(long start, long end) {
        boolean contains(long address) {
            return address >= start && address < end;
        }
    }

    final Map<String, Variable> variables = new LinkedHashMap<>();
    /** By the names that casts use, such as {@code struct node}. */
    final Map<String, Type> types = new LinkedHashMap<>();

    final @Nullable Block outer;

    private final Kind kind;
    private final List<Range> ranges;

    Block(Kind kind, List<Range> ranges, @Nullable Block outer) {
        this.kind = kind;
        this.ranges = ranges;
        this.outer = outer;
    }

    public Kind kind() {
        return kind;
    }

    public boolean contains(long pc) {
        for (Range range : ranges) {
            if (range.contains(pc)) {
                return true;
            }
        }
        return false;
    }

    /** In the order of their declaration. */
    public List<Variable> variables() {
        return List.copyOf(variables.values());
    }
}
