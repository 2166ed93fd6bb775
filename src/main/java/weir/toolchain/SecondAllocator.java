package weir.toolchain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weir.asm.Archive;
import weir.asm.ObjectFile;
import weir.asm.SymbolEditor;

/**
 * A bundled allocator that lends its further names while another one is malloc. The rest of its names get a prefix,
 * as in {@code explicit.malloc}, and so do its own copies of the common routines, since some of those keep state.
 */
final class SecondAllocator implements Archive {
    private final String prefix;
    private final Archive allocator;
    private final Archive libc;
    private final Set<String> lent;
    private final Map<ObjectFile, ObjectFile> copies = new HashMap<>();

    SecondAllocator(String name, Archive allocator, Archive libc, Set<String> lent) {
        this.prefix = name + ".";
        this.allocator = allocator;
        this.libc = libc;
        this.lent = lent;
    }

    @Override
    public @Nullable ObjectFile memberDefining(String symbol) {
        ObjectFile original = null;
        if (lent.contains(symbol)) {
            original = original(symbol);
        } else if (symbol.startsWith(prefix)) {
            original = original(symbol.substring(prefix.length()));
        }
        return original == null ? null : copies.computeIfAbsent(original, this::copy);
    }

    private @Nullable ObjectFile original(String symbol) {
        ObjectFile own = allocator.memberDefining(symbol);
        if (own != null) {
            return own;
        }
        ObjectFile shared = libc.memberDefining(symbol);
        return shared != null && shared.name().contains(Bundled.ALLOCATORS) ? shared : null;
    }

    private ObjectFile copy(ObjectFile original) {
        Set<String> symbols = new HashSet<>(original.definedGlobals());
        symbols.addAll(original.undefinedSymbols());
        Map<String, String> names = new HashMap<>();
        for (String symbol : symbols) {
            if (!lent.contains(symbol) && original(symbol) != null) {
                names.put(symbol, prefix + symbol);
            }
        }
        return SymbolEditor.rename(original, names);
    }
}
