package weir.asm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weir.asm.object.InputSection;
import weir.asm.object.ObjectCode;
import weir.asm.object.ObjectSymbol;
import weir.asm.object.ObjectSymbol.Binding;
import weir.asm.object.Relocation;
import weir.image.Symbol;

/** Makes copies of an assembled file that show other names to the linker, as objcopy does. */
public final class SymbolEditor {
    private SymbolEditor() {}

    /** Renames global symbols, whether the file defines them or only uses them. */
    public static ObjectFile rename(ObjectFile object, Map<String, String> names) {
        List<ObjectSymbol> symbols = new ArrayList<>();
        for (ObjectSymbol symbol : object.code().symbols()) {
            String name = symbol.binding().isExternal() ? names.get(symbol.name()) : null;
            symbols.add(name == null ? symbol : with(symbol, name, symbol.binding()));
        }
        return copy(object, object.code().sections(), symbols);
    }

    /** Makes the file's uses of a symbol that it defines go to another file's symbol instead. */
    public static ObjectFile redirect(ObjectFile object, String from, String to) {
        List<ObjectSymbol> symbols = new ArrayList<>(object.code().symbols());
        int target = symbols.size();
        symbols.add(new ObjectSymbol(to, Binding.GLOBAL, ObjectSymbol.UNDEFINED, 0, 0, Symbol.Kind.LABEL, null));
        List<InputSection> sections = new ArrayList<>();
        for (InputSection section : object.code().sections()) {
            List<Relocation> relocations = new ArrayList<>(section.relocations());
            relocations.replaceAll(use -> use.plus() == Relocation.NONE
                            || !symbols.get(use.plus()).name().equals(from)
                    ? use
                    : new Relocation(
                            use.offset(), use.slot(), target, use.minus(), use.addend(), use.viaGot(), use.line()));
            sections.add(with(section, relocations));
        }
        return copy(object, sections, symbols);
    }

    /** Keeps these definitions to the file, as {@code static} would. A weak one stays, being meant to give way. */
    public static ObjectFile localise(ObjectFile object, Set<String> names) {
        List<ObjectSymbol> symbols = new ArrayList<>();
        for (ObjectSymbol symbol : object.code().symbols()) {
            if (!symbol.isDefined() || symbol.binding() != Binding.GLOBAL || !names.contains(symbol.name())) {
                symbols.add(symbol);
            } else if (symbol.section() == ObjectSymbol.COMMON) { // which gets its room only as a global
                symbols.add(with(symbol, symbol.name() + ".local", Binding.GLOBAL));
            } else {
                symbols.add(with(symbol, symbol.name(), Binding.LOCAL));
            }
        }
        return copy(object, object.code().sections(), symbols);
    }

    /**
     * For a routine that will never run: it loses its name and, if its size is known, what only it used need not be
     * defined. Its bytes stay, so that nothing else moves.
     */
    public static ObjectFile abandon(ObjectFile object, String routine) {
        List<InputSection> sections = new ArrayList<>(object.code().sections());
        List<ObjectSymbol> symbols = new ArrayList<>(object.code().symbols());
        for (int i = 0; i < symbols.size(); i++) {
            ObjectSymbol symbol = symbols.get(i);
            if (symbol.section() >= 0 && symbol.name().equals(routine)) {
                symbols.set(i, with(symbol, routine, Binding.TEMPORARY));
                sections.set(symbol.section(), withoutRelocationsIn(symbol, sections.get(symbol.section())));
            }
        }
        BitSet used = usedSymbols(sections);
        for (int i = 0; i < symbols.size(); i++) {
            ObjectSymbol symbol = symbols.get(i);
            if (!symbol.isDefined() && !used.get(i)) {
                symbols.set(i, with(symbol, symbol.name(), Binding.WEAK));
            }
        }
        return copy(object, sections, symbols);
    }

    private static InputSection withoutRelocationsIn(ObjectSymbol routine, InputSection section) {
        List<Relocation> kept = new ArrayList<>(section.relocations());
        kept.removeIf(each -> each.offset() >= routine.value() && each.offset() < routine.value() + routine.size());
        return with(section, kept);
    }

    private static InputSection with(InputSection section, List<Relocation> relocations) {
        return new InputSection(
                section.name(),
                section.kind(),
                section.alignment(),
                section.size(),
                section.bytes(),
                relocations,
                section.lines());
    }

    private static BitSet usedSymbols(List<InputSection> sections) {
        BitSet used = new BitSet();
        for (InputSection section : sections) {
            for (Relocation relocation : section.relocations()) {
                for (int index : new int[] {relocation.plus(), relocation.minus()}) {
                    if (index != Relocation.NONE) {
                        used.set(index);
                    }
                }
            }
        }
        return used;
    }

    private static ObjectSymbol with(ObjectSymbol symbol, String name, Binding binding) {
        return new ObjectSymbol(
                name, binding, symbol.section(), symbol.value(), symbol.size(), symbol.kind(), symbol.line());
    }

    private static ObjectFile copy(ObjectFile object, List<InputSection> sections, List<ObjectSymbol> symbols) {
        return new ObjectFile(new ObjectCode(object.name(), sections, symbols), object.warnings(), object.rerun());
    }
}
