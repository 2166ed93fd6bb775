package weir.image;

/**
 * A name for an address or a constant.
 *
 * @param size in bytes, or 0 if the source did not say
 */
public record Symbol(String name, long value, long size, Kind kind, boolean global) {
    public enum Kind {
        /** Declared with {@code .type name, @function}. */
        FUNCTION,
        /** Declared with {@code .type name, @object}. */
        OBJECT,
        /** Any other address inside a section. */
        LABEL,
        /** Not a place in a section: an {@code .equ}, or a boundary such as {@code _end} that the linker supplies. */
        CONSTANT
    }
}
