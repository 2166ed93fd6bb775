package weir.asm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import weir.asm.object.ObjectSymbol.Binding;

/** The most that an expression can leave for the linker to finish: {@code plus - minus + constant}. */
record Value(
        long constant,
        @Nullable SourceSymbol plus,
        @Nullable SourceSymbol minus) {
    static Value of(long constant) {
        return new Value(constant, null, null);
    }

    static Value of(SourceSymbol symbol) {
        return new Value(0, symbol, null);
    }

    boolean isConstant() {
        return plus == null && minus == null;
    }

    Value negated() {
        return new Value(-constant, /* plus= */ minus, /* minus= */ plus);
    }

    /** The symbol that keeps it from being a constant; an undefined one, if there is a choice. */
    SourceSymbol culprit() {
        return plus != null && (minus == null || minus.isDefined()) ? plus : requireNonNull(minus);
    }

    /** Whether another file may replace the symbol that it counts from. */
    boolean isWeak() {
        return plus != null && plus.binding == Binding.WEAK;
    }

    /** Where it points, if it is an address in this file. */
    @Nullable
    Position position() {
        return plus == null || plus.position == null || minus != null ? null : plus.position.plus(constant);
    }
}
