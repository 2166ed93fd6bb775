package weir.debug.expr;

import weir.memory.LittleEndian;

/** What an expression comes to: a place that could be read or assigned to, or what was found in one. */
public sealed interface Value {
    /** A value that no longer depends on the machine. */
    sealed interface Known extends Value {
        Type type();
    }

    /** An integer or a pointer. The bits are extended as its type says. */
    record Scalar(Type type, long bits) implements Known {
        public static Scalar of(Type type, long bits) {
            return new Scalar(type, type instanceof Type.Int integer ? integer.wrap(bits) : bits);
        }

        static Scalar of(boolean truth) {
            return new Scalar(Type.INT, truth ? 1 : 0);
        }
    }

    /**
     * An array or an opaque object.
     *
     * @param bytes only the first ones, if it is large
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared as a record
    record Aggregate(Type type, long address, byte[] bytes) implements Known {}

    record InMemory(Type type, long address) implements Value {}

    /** The number may be {@link Scope#PC}. */
    record InRegister(int number) implements Value {}

    /** One of the user's own, such as {@code $block}. */
    record InVariable(String name) implements Value {}

    /** What the bytes at an address mean. */
    static Known decode(Type type, long address, byte[] bytes) {
        return Type.isScalar(type)
                ? Scalar.of(type, LittleEndian.get(bytes, 0, (int) type.size()))
                : new Aggregate(type, address, bytes);
    }
}
