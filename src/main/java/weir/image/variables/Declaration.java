package weir.image.variables;

import java.util.function.Function;

/** Spells types as C does: inside out, with the declared name in the middle. */
public final class Declaration {
    private Declaration() {}

    /** Such as {@code int (*name)[4]}. The name may be empty. */
    public static String of(Type type, String name) {
        return of(type, name, false, Type::name);
    }

    /**
     * The same, with a say in how much is spelt out.
     *
     * @param unfold whether to replace typedefs by what they stand for
     * @param innermost spells the type that is left when pointers, arrays and functions have been peeled off
     */
    public static String of(Type type, String name, boolean unfold, Function<Type, String> innermost) {
        String declarator = name;
        String qualifiers = "";
        for (Type rest = type; ; ) {
            if (rest instanceof Type.Qualified qualified) {
                qualifiers += qualifiers.contains(qualified.qualifier()) ? "" : qualified.qualifier() + " ";
                rest = qualified.target();
            } else if (rest instanceof Type.Pointer pointer) {
                declarator = ("*" + (qualifiers.isEmpty() ? "" : " ") + qualifiers + declarator).strip();
                qualifiers = "";
                rest = pointer.target();
            } else if (rest instanceof Type.Array array) {
                declarator = bound(declarator) + "[" + (array.length() == 0 ? "" : array.length()) + "]";
                rest = array.element();
            } else if (rest instanceof Type.Function function) {
                declarator = bound(declarator) + function.parameterList();
                rest = function.result();
            } else if (unfold && rest instanceof Type.Alias alias && !(alias.target() instanceof Type.Opaque)) {
                rest = alias.target();
            } else {
                return (qualifiers + innermost.apply(rest) + " " + declarator).strip();
            }
        }
    }

    /** A star binds less tightly than the brackets that are about to follow. */
    private static String bound(String declarator) {
        return declarator.startsWith("*") ? "(" + declarator + ")" : declarator;
    }
}
