package weir.asm.object;

import org.jspecify.annotations.Nullable;
import weir.image.SourceLine;
import weir.image.Symbol;

/**
 * A symbol that a file defines or needs.
 *
 * @param section an index, or one of the constants below
 * @param value the offset in the section; the constant; or the alignment of a common block
 * @param line where it is defined; null in a compiler's output, whose own lines mean nothing to the user
 */
public record ObjectSymbol(
        String name,
        Binding binding,
        int section,
        long value,
        long size,
        Symbol.Kind kind,
        @Nullable SourceLine line) {
    public static final int UNDEFINED = -1;
    public static final int CONSTANT = -2;
    /** Zeros declared with {@code .comm}, which several files may share. */
    public static final int COMMON = -3;

    public enum Binding {
        /** Kept only because a relocation needs it: a {@code .L} or numeric label, or a nameless place. */
        TEMPORARY,
        LOCAL,
        GLOBAL,
        WEAK;

        public boolean isExternal() {
            return this == GLOBAL || this == WEAK;
        }
    }

    public boolean isDefined() {
        return section != UNDEFINED;
    }

    public boolean isExported() {
        return isDefined() && binding.isExternal();
    }
}
