package weir.asm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weir.asm.object.InputSection;
import weir.asm.object.ObjectCode;
import weir.asm.object.ObjectSymbol;
import weir.asm.object.ObjectSymbol.Binding;
import weir.asm.syntax.Problem;
import weir.image.Symbol;

/** Turns a file that has been read and laid out into object code. */
final class ObjectBuilder {
    private final Unit unit;

    ObjectBuilder(Unit unit) {
        this.unit = unit;
    }

    void fillSections() {
        for (SectionDraft section : unit.sections.loaded()) {
            section.bytes = new byte[section.holdsBytes() ? (int) section.size : 0];
            for (Fragment fragment : section.fragments()) {
                if (section.holdsBytes()) {
                    fragment.copyTo(section.bytes);
                }
                if (fragment.tail != null && !unit.diagnostics.hasStopped()) {
                    write(fragment, fragment.tail);
                }
            }
        }
        unit.fixups.resolveAll();
        unit.lines.warnOfMisalignedCode();
    }

    private void write(Fragment fragment, Tail tail) {
        try {
            Position start = fragment.end();
            long size = fragment.tailSize;
            if (tail.size(start, size, unit.evaluator) != size || tail.need(start, unit.evaluator, 0) > size) {
                // Layout could not see to the bottom of a chain of symbols that has since been worked out link by link.
                throw Evaluator.tooDeep();
            }
            tail.write(start, fragment.section.holdsBytes() ? (int) size : 0, unit);
        } catch (Problem problem) {
            unit.diagnostics.error(tail.place(), problem);
        }
    }

    ObjectCode build(String name) {
        List<InputSection> sections = new ArrayList<>();
        for (SectionDraft draft : unit.sections.loaded()) {
            draft.index = sections.size();
            sections.add(new InputSection(
                    draft.name,
                    requireNonNull(draft.kind),
                    draft.alignment,
                    draft.size,
                    draft.bytes,
                    draft.relocations,
                    Lines.table(draft)));
        }
        // Relocations already hold indices, so their symbols come first.
        Set<SourceSymbol> referenced = new LinkedHashSet<>(unit.fixups.referenced());
        List<ObjectSymbol> symbols = new ArrayList<>();
        for (SourceSymbol symbol : referenced) {
            ObjectSymbol defined = definition(symbol);
            Binding binding = symbol.binding == Binding.WEAK ? Binding.WEAK : Binding.GLOBAL;
            symbols.add(
                    defined != null
                            ? defined
                            : new ObjectSymbol(symbol.name, binding, ObjectSymbol.UNDEFINED, 0, 0, symbol.kind, null));
        }
        for (SourceSymbol symbol : unit.symbols.all()) {
            ObjectSymbol defined =
                    symbol.binding == Binding.TEMPORARY || referenced.contains(symbol) ? null : definition(symbol);
            if (defined != null) {
                symbols.add(defined);
            }
        }
        return new ObjectCode(name, sections, symbols);
    }

    /** Null if it is not a place in a loaded section, a common block or a constant. */
    private @Nullable ObjectSymbol definition(SourceSymbol symbol) {
        if (symbol.common != null) {
            return describe(symbol, ObjectSymbol.COMMON, symbol.common.alignment(), symbol.common.size());
        }
        Value value;
        try {
            value = unit.evaluator.value(symbol);
        } catch (Problem problem) {
            if (problem.isFatal()) {
                throw problem;
            }
            // Nothing that is loaded uses it, or the problem would have been reported.
            return null;
        }
        if (value.isConstant()) {
            return describe(symbol, ObjectSymbol.CONSTANT, value.constant(), 0);
        }
        Position position = symbol.position;
        return position == null || position.section().kind == null
                ? null
                : describe(symbol, position.section().index, position.offset(), symbol.size);
    }

    private ObjectSymbol describe(SourceSymbol symbol, int section, long value, long size) {
        Symbol.Kind kind = section == ObjectSymbol.CONSTANT ? Symbol.Kind.CONSTANT : symbol.kind;
        return new ObjectSymbol(
                symbol.name, symbol.binding, section, value, size, kind, unit.lines.usersLine(symbol.definedAt));
    }
}
