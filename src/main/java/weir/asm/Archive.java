package weir.asm;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A library, whose members join a program only if it needs one of their symbols. */
public interface Archive {
    /** The member that exports the symbol, as the same instance each time; null if none does. */
    @Nullable
    ObjectFile memberDefining(String symbol);

    /** Every symbol that it exports. The linker asks only when it has a misspelt name to explain. */
    default Collection<String> symbols() {
        return List.of();
    }
}
