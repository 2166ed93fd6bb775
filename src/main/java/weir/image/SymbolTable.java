package weir.image;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weir.text.Printable;

/** A program's symbols, by name and by address. */
public final class SymbolTable {
    private final List<Symbol> all;
    private final List<Section> sections;
    private final Map<String, Symbol> byName = new HashMap<>();
    private final NavigableMap<Long, Symbol> places = new TreeMap<>();
    private final NavigableMap<Long, Symbol> sized = new TreeMap<>();

    /** Where symbols share a name or an address, a global wins over a local, and otherwise the earlier one wins. */
    public SymbolTable(List<Symbol> symbols, List<Section> sections) {
        this.all = List.copyOf(symbols);
        this.sections = List.copyOf(sections);
        for (Symbol symbol : all) {
            keepBetter(byName, symbol.name(), symbol);
            if (symbol.kind() != Symbol.Kind.CONSTANT) {
                keepBetter(places, symbol.value(), symbol);
                if (symbol.size() > 0) {
                    keepBetter(sized, symbol.value(), symbol);
                }
            }
        }
    }

    private static <K> void keepBetter(Map<K, Symbol> index, K key, Symbol symbol) {
        Symbol earlier = index.get(key);
        if (earlier == null || (symbol.global() && !earlier.global())) {
            index.put(key, symbol);
        }
    }

    public List<Symbol> all() {
        return all;
    }

    public @Nullable Symbol named(String name) {
        return byName.get(name);
    }

    public List<String> names() {
        List<String> names = new ArrayList<>(byName.keySet());
        names.sort(null);
        return names;
    }

    /** The symbol that names exactly this address. */
    public @Nullable Symbol at(long address) {
        return places.get(address);
    }

    /** The function or object that covers the address or, failing that, the last label before it in its section. */
    public @Nullable Symbol containing(long address) {
        Map.Entry<Long, Symbol> whole = sized.floorEntry(address);
        if (whole != null && address - whole.getKey() < whole.getValue().size()) {
            return whole.getValue();
        }
        Map.Entry<Long, Symbol> label = places.floorEntry(address);
        if (label == null || label.getValue().size() > 0) {
            return null;
        }
        for (Section section : sections) {
            if (section.contains(address) && section.contains(label.getKey())) {
                return label.getValue();
            }
        }
        return null;
    }

    /** As in {@code main+12}; null if the address belongs to no symbol. */
    public @Nullable String describe(long address) {
        Symbol symbol = containing(address);
        if (symbol == null) {
            return null;
        }
        String name = Printable.of(symbol.name());
        return address == symbol.value() ? name : name + "+" + (address - symbol.value());
    }
}
