package weir.asm.syntax;

import org.jspecify.annotations.Nullable;

/**
 * One parsed operand: at its fullest, {@code %lo(table + 8)(t1)}.
 *
 * @param relocation the name after the percent sign
 * @param base the name in the last parentheses, as in {@code 8(sp)}
 * @param at where its text starts in the statement
 */
public record Argument(
        Expression value,
        @Nullable String relocation,
        @Nullable String base,
        String text,
        int at) {
    /** The name, if that is all there is to the operand. */
    public @Nullable String name() {
        return isPlain() && value instanceof Expression.Name name ? name.name() : null;
    }

    /** Whether it is an expression and nothing more. */
    public boolean isPlain() {
        return relocation == null && base == null;
    }

    public Problem problem(String description, String advice) {
        return new Problem(at, description, advice);
    }

    public Argument movedTo(int offset) {
        return new Argument(value, relocation, base, text, offset);
    }
}
