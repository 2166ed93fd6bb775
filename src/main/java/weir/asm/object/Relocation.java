package weir.asm.object;

import org.jspecify.annotations.Nullable;
import weir.image.SourceLine;

/**
 * A value that only the linker can work out: {@code plus - minus + addend}. A pc-relative one is no special case,
 * since its {@code minus} is a label on the instruction.
 *
 * @param plus a symbol's index, or {@link #NONE}; likewise {@code minus}
 * @param viaGot whether {@code plus + addend} stands for an entry of the global offset table that holds it
 * @param line null in a compiler's output, where the section's line table knows better
 */
public record Relocation(
        long offset,
        Slot slot,
        int plus,
        int minus,
        long addend,
        boolean viaGot,
        @Nullable SourceLine line) {
    public static final int NONE = -1;
}
