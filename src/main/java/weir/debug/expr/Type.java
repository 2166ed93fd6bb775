package weir.debug.expr;

import java.util.List;

/** What a value's bytes mean. */
public sealed interface Type {
    Int CHAR = new Int("char", 1, false);
    Int INT = new Int("int", Integer.BYTES, true);
    Int LONG = new Int("long", Long.BYTES, true);
    Int UNSIGNED_LONG = new Int("unsigned long", Long.BYTES, false);

    /** Its size is 1, so that arithmetic on a plain address counts in bytes. */
    Opaque VOID = new Opaque(1);

    Pointer ADDRESS = new Pointer(VOID);

    long size();

    String name();

    /** Whether a value of this type fits a register. */
    static boolean isScalar(Type type) {
        return type instanceof Int || type instanceof Pointer;
    }

    record Int(String name, long size, boolean signed) implements Type {
        public static Int of(long size, boolean signed) {
            String name = List.of("char", "short", "int", "long").get(Long.numberOfTrailingZeros(size));
            return new Int((signed ? size == 1 ? "signed " : "" : "unsigned ") + name, size, signed);
        }

        /** The number that is left when the bits are stored in this type. */
        long wrap(long bits) {
            long spare = Long.SIZE - size * Byte.SIZE;
            return signed ? bits << spare >> spare : bits << spare >>> spare;
        }
    }

    record Pointer(Type target) implements Type {
        @Override
        public long size() {
            return Long.BYTES;
        }

        @Override
        public String name() {
            return target.name() + (target instanceof Pointer ? "*" : " *");
        }
    }

    record Array(Type element, long length) implements Type {
        @Override
        public long size() {
            return element.size() * length;
        }

        @Override
        public String name() {
            return element.name() + " [" + length + "]";
        }
    }

    /** Bytes of which only the number is known: a symbol has a size, but no type. */
    record Opaque(long size) implements Type {
        @Override
        public String name() {
            return "void";
        }
    }

    /** The best guess for an object of that size. */
    static Type guess(long size) {
        if (size > Long.BYTES || Long.bitCount(size) != 1) {
            return new Opaque(size);
        }
        return size == 1 ? CHAR : Int.of(size, true);
    }
}
