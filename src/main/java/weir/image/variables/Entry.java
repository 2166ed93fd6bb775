package weir.image.variables;

import static weir.image.variables.Codes.AT_ABSTRACT_ORIGIN;
import static weir.image.variables.Codes.AT_NAME;
import static weir.image.variables.Codes.AT_SPECIFICATION;
import static weir.image.variables.Codes.AT_TYPE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weir.image.ByteReader.Damaged;

/** A node of the tree in .debug_info: a file, function, block, variable, type or member. */
final class Entry {
    private static final int MOST_ORIGINS = 8;

    final Unit unit;
    final int tag;
    final Map<Integer, Attribute> attributes = new HashMap<>();
    final List<Entry> children = new ArrayList<>();

    Entry(Unit unit, int tag) {
        this.unit = unit;
        this.tag = tag;
    }

    boolean has(int attribute) {
        return attributes.containsKey(attribute);
    }

    long number(int attribute, long otherwise) {
        return attributes.get(attribute) instanceof Attribute.Constant constant ? constant.value() : otherwise;
    }

    /** Empty if it has none. */
    String name() {
        Attribute name = origin(AT_NAME).attributes.get(AT_NAME);
        return name == null ? "" : unit.text(name);
    }

    /** Null for void. */
    @Nullable
    Entry type() {
        return origin(AT_TYPE).follow(AT_TYPE);
    }

    /** A definition leaves to its declaration what that says, and so does an inlined copy to its original. */
    Entry origin(int attribute) {
        Entry entry = this;
        for (int i = 0; i < MOST_ORIGINS; i++) {
            Entry next = entry.follow(entry.has(AT_SPECIFICATION) ? AT_SPECIFICATION : AT_ABSTRACT_ORIGIN);
            if (entry.has(attribute) || next == null) {
                return entry;
            }
            entry = next;
        }
        throw new Damaged();
    }

    @Nullable
    Entry follow(int attribute) {
        return attributes.get(attribute) instanceof Attribute.Reference to ? unit.tree.at(to.offset()) : null;
    }

    List<Entry> children(int tag) {
        return children.stream().filter(child -> child.tag == tag).toList();
    }
}
