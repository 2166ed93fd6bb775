package weir.asm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weir.asm.object.ObjectSymbol.Binding;
import weir.asm.syntax.Argument;
import weir.asm.syntax.Characters;
import weir.asm.syntax.Expression;
import weir.asm.syntax.Problem;

/** What each name means at the current point of the file. */
final class Symbols {
    private final Unit unit;
    private final Map<String, SourceSymbol> named = new LinkedHashMap<>();
    /** Under {@code 1b} the last label 1, and under {@code 1f} the next, if anything is waiting for it. */
    private final Map<String, SourceSymbol> numeric = new HashMap<>();

    Symbols(Unit unit) {
        this.unit = unit;
    }

    /** The latest symbol of each name, in order of first mention. */
    Collection<SourceSymbol> all() {
        return named.values();
    }

    /** The names that a misspelt one may have been meant for. The search is slow, so a flood of errors ends it. */
    List<String> suggestions() {
        return unit.diagnostics.isFlooded()
                ? List.of()
                : all().stream()
                        .filter(SourceSymbol::isDefined)
                        .map(symbol -> symbol.name)
                        .toList();
    }

    SourceSymbol named(String name) {
        SourceSymbol symbol = named.get(name);
        if (symbol == null) {
            symbol = new SourceSymbol(name, name.startsWith(".L") ? Binding.TEMPORARY : Binding.LOCAL);
            named.put(name, symbol);
        }
        return symbol;
    }

    boolean isDefined(String name) {
        SourceSymbol symbol = named.get(name);
        return symbol != null && symbol.isDefined();
    }

    /** The symbol that the current statement is about to give a meaning. */
    SourceSymbol define(String name) {
        if (Characters.isNumeral(name) || (named.containsKey(name) && !isDefined(name))) {
            unit.evaluator.symbolArrived();
        }
        SourceSymbol symbol = Characters.isNumeral(name) ? nextNumeric(name) : named(name);
        if (symbol.isDefined()) {
            if (!symbol.redefinable) {
                throw new Problem(
                        Problem.shown(name) + " is already defined"
                                + (symbol.definedAt == null ? "" : ", at " + symbol.definedAt.line()),
                        unit.place().call() == null
                                ? "Rename one of them."
                                : "In a macro, use a numeric label such as 1: or end the name with \\@.");
            }
            SourceSymbol earlier = symbol;
            symbol = new SourceSymbol(name, earlier.binding);
            symbol.kind = earlier.kind;
            earlier.binding = Binding.TEMPORARY;
            named.put(name, symbol);
        }
        symbol.definedAt = unit.place();
        return symbol;
    }

    private SourceSymbol nextNumeric(String digits) {
        String number = withoutLeadingZeros(digits);
        SourceSymbol awaited = numeric.remove(number + "f");
        SourceSymbol label = awaited == null ? new SourceSymbol(number + "b", Binding.TEMPORARY) : awaited;
        numeric.put(number + "b", label);
        return label;
    }

    private static String withoutLeadingZeros(String text) {
        int start = 0;
        while (text.charAt(start) == '0' && start + 1 < text.length() && Characters.isDigit(text.charAt(start + 1))) {
            start++;
        }
        return text.substring(start);
    }

    /** Ties the operand's names to what they mean here and now. */
    Formula capture(Argument argument) {
        return capture(argument, 0);
    }

    private Formula capture(Argument argument, int depth) {
        if (argument.value() instanceof Expression.Literal) {
            return new Formula(argument, Map.of(), unit.place());
        }
        Map<String, SourceSymbol> meanings = new HashMap<>();
        collect(argument.value(), argument, meanings, depth);
        return new Formula(argument, Map.copyOf(meanings), unit.place());
    }

    private void collect(Expression expression, Argument argument, Map<String, SourceSymbol> meanings, int depth) {
        Evaluator.checkDepth(depth);
        if (expression instanceof Expression.Chain chain) {
            for (Expression operand : chain.operands()) {
                collect(operand, argument, meanings, depth + 1);
            }
        } else if (expression instanceof Expression.Prefixed prefixed) {
            collect(prefixed.operand(), argument, meanings, depth + 1);
        } else if (expression instanceof Expression.Name || expression instanceof Expression.Text) {
            String name = nameIn(expression);
            if (!meanings.containsKey(name)) {
                boolean quoted = expression instanceof Expression.Text;
                meanings.put(name, quoted ? named(name) : meaning(name, argument, depth));
            }
        }
    }

    /** The name in a leaf that is not a literal. */
    static String nameIn(Expression leaf) {
        return leaf instanceof Expression.Text text ? new String(text.bytes(), UTF_8) : ((Expression.Name) leaf).name();
    }

    private SourceSymbol meaning(String name, Argument argument, int depth) {
        if (name.equals(".")) {
            return SourceSymbol.at(unit.sections.here());
        }
        if (Characters.isDigit(name.charAt(0))) {
            return numeric(withoutLeadingZeros(name), argument);
        }
        SourceSymbol symbol = named(name);
        if (symbol.template == null) {
            return symbol;
        }
        unit.budget.spendStatement(symbol.template.text().length());
        SourceSymbol use = new SourceSymbol(name, Binding.TEMPORARY);
        use.formula = capture(symbol.template.movedTo(argument.at()), depth + 1);
        return use;
    }

    private SourceSymbol numeric(String reference, Argument argument) {
        SourceSymbol label = numeric.get(reference);
        if (label == null && reference.endsWith("b")) {
            String number = Problem.shown(reference.substring(0, reference.length() - 1));
            throw argument.problem(
                    "no label " + number + " comes before this line",
                    number + "b looks backward. For a later label, write " + number + "f.");
        }
        if (label == null) {
            label = new SourceSymbol(reference, Binding.TEMPORARY);
            numeric.put(reference, label);
        }
        return label;
    }
}
