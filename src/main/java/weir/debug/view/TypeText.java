package weir.debug.view;

import java.util.Map;
import java.util.StringJoiner;
import weir.image.variables.Declaration;
import weir.image.variables.Struct;
import weir.image.variables.Type;

/** Spells a type out as GDB's ptype does: without typedefs, and with the members of its struct or enum. */
public final class TypeText {
    private static final String INDENT = "    ";
    private static final int MOST_MEMBERS = 2000;
    private static final int DEEPEST = 20;

    private int members;

    private TypeText() {}

    public static String of(Type type) {
        return Declaration.of(type, "", true, innermost -> new TypeText().body(innermost, 0));
    }

    /** A member's type is spelt out only if it has no name to go by. */
    private String body(Type type, int depth) {
        if (depth > DEEPEST || (depth > 0 && !type.name().endsWith(Type.UNTAGGED))) {
            return type.name();
        }
        String opening = type.name().replace(" " + Type.UNTAGGED, "") + " {";
        if (type instanceof Type.Enumeration enumeration) {
            return opening + constants(enumeration) + "}";
        }
        if (!(type instanceof Struct struct)) {
            return type.name();
        }
        String margin = "\n" + INDENT.repeat(depth + 1);
        StringBuilder text = new StringBuilder(opening).append(struct.isComplete() ? "" : margin + "<incomplete type>");
        for (Struct.Member member : struct.members()) {
            if (++members > MOST_MEMBERS) {
                text.append(margin).append("...");
                break;
            }
            text.append(margin)
                    .append(Declaration.of(member.type(), member.name(), false, inner -> body(inner, depth + 1)))
                    .append(member.bitWidth() == 0 ? ";" : " : " + member.bitWidth() + ";");
        }
        return text + "\n" + INDENT.repeat(depth) + "}";
    }

    private static String constants(Type.Enumeration type) {
        StringJoiner text = new StringJoiner(", ");
        long expected = 0;
        for (Map.Entry<String, Long> constant : type.constants().entrySet()) {
            text.add(constant.getKey() + (constant.getValue() == expected ? "" : " = " + constant.getValue()));
            expected = constant.getValue() + 1;
        }
        return text.toString();
    }
}
