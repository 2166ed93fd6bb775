package weir.text;

/** Keeps text from a guest or a file from being taken for terminal commands. */
public final class Printable {
    private Printable() {}

    /** The text with each control or direction-changing character, tabs apart, spelt out as an escape. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\t' || !isInvisible(c)) {
                safe.append(c);
            } else {
                safe.append(c < 0x100 ? escape(c) : String.format("\\u%04x", (int) c));
            }
        }
        return safe.toString();
    }

    /** The bytes as a C string literal. */
    public static String quoted(byte[] bytes) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte b : bytes) {
            literal.append(b == '"' || b == '\\' ? "\\" + (char) b : escape(b & 0xff));
        }
        return literal.append('"').toString();
    }

    /** One byte as C would write it between quotes. */
    public static String escape(int value) {
        return switch (value) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> value >= ' ' && value <= '~' ? String.valueOf((char) value) : String.format("\\%03o", value);
        };
    }

    private static boolean isInvisible(char c) {
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }
}
