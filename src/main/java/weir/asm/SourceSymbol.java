package weir.asm;

import org.jspecify.annotations.Nullable;
import weir.asm.object.ObjectSymbol.Binding;
import weir.asm.syntax.Argument;
import weir.image.Symbol;

/**
 * A symbol while its file is being assembled. It is defined at most once: setting a name again makes a new symbol,
 * so that earlier uses keep the earlier value.
 */
final class SourceSymbol {
    /** A block of zeros that the linker will place. */
    record Common(long size, long alignment) {}

    final String name;
    Binding binding;
    Symbol.Kind kind = Symbol.Kind.LABEL;
    long size;
    boolean declaredLocal;

    @Nullable
    Place definedAt;

    boolean redefinable;

    /** Where a label is. A symbol that is set to an address gets a position too, once that is known. */
    @Nullable
    Position position;

    @Nullable
    Formula formula;

    /** The expression of an {@code .eqv}, which takes a new meaning at each later use. */
    @Nullable
    Argument template;

    @Nullable
    Common common;

    /** The last value of the formula, good for as long as the evaluator's epoch does not pass {@link #goodUntil}. */
    @Nullable
    Value value;

    long goodUntil;
    boolean beingEvaluated;

    SourceSymbol(String name, Binding binding) {
        this.name = name;
        this.binding = binding;
    }

    /** A nameless label. */
    static SourceSymbol at(Position position) {
        SourceSymbol label = new SourceSymbol(".", Binding.TEMPORARY);
        label.position = position;
        return label;
    }

    boolean isDefined() {
        return position != null || formula != null || common != null;
    }
}
