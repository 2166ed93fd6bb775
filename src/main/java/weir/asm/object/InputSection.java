package weir.asm.object;

import java.util.List;
import weir.image.LineTable;

/**
 * One file's share of a section.
 *
 * @param bytes empty for {@link Kind#ZEROS}
 * @param lines with offsets in this section for addresses
 */
@SuppressWarnings("ArrayRecordComponent") // Sections are never compared, and may be too large to copy lightly.
public record InputSection(
        String name,
        Kind kind,
        long alignment,
        long size,
        byte[] bytes,
        List<Relocation> relocations,
        LineTable lines) {
    /** The most that a program's sections may span: half of the user's side of Sv39. */
    public static final long SPAN_LIMIT = 1L << 37;

    /** In the order in which the linker lays them out. */
    public enum Kind {
        CODE,
        READ_ONLY,
        WRITABLE_CODE,
        DATA,
        ZEROS,
        /** Never loaded, and assembled only when a debugger asks. */
        DEBUG;

        public boolean isExecutable() {
            return this == CODE || this == WRITABLE_CODE;
        }

        public boolean isWritable() {
            return this != CODE && this != READ_ONLY;
        }
    }

    /** Whether the name is the family's own, such as {@code .text}, or one like {@code .text.startup}. */
    public static boolean isInFamily(String name, String... families) {
        for (String family : families) {
            if (name.startsWith(family) && (name.length() == family.length() || name.charAt(family.length()) == '.')) {
                return true;
            }
        }
        return false;
    }

    /** The bytes from the offset up to the next multiple of the alignment, a power of two. */
    public static long padding(long offset, long alignment) {
        return -offset & (alignment - 1);
    }
}
