package weir.image.variables;

import java.util.List;

/**
 * Anything that a name in a C expression can stand for.
 *
 * @param lengths for an array, those that only the running program knows, outermost first
 */
public record Variable(String name, Kind kind, Type type, Location location, Block scope, List<Length> lengths) {
    public enum Kind {
        /** Global, static or local. */
        OBJECT,
        PARAMETER,
        FUNCTION,
        ENUM_CONSTANT
    }

    /** One dimension of a variable-length array. */
    public interface Length {
        /** 0 if it is not known. */
        long in(Location.Frame frame);
    }

    Variable(String name, Kind kind, Type type, Location location, Block scope) {
        this(name, kind, type, location, scope, List.of());
    }

    /** With the lengths that it has in that call. */
    public Type typeIn(Location.Frame frame) {
        return sized(type, 0, frame);
    }

    /** Until the array's declaration has run, its lengths are whatever was left on the stack. */
    private Type sized(Type part, int dimension, Location.Frame frame) {
        if (dimension >= lengths.size() || !(part instanceof Type.Array array)) {
            return part;
        }
        Type element = sized(array.element(), dimension + 1, frame);
        long length =
                array.length() > 0 ? array.length() : lengths.get(dimension).in(frame);
        return new Type.Array(element, TypeReader.isPossible(element, length) ? length : 0);
    }
}
