package weir.asm.syntax;

import java.util.ArrayList;
import java.util.List;

/** Splits the operands that are not expressions: names, flags and the arguments of macros. */
public final class Words {
    /** The most operands that one statement may have. */
    static final int LIMIT = 1_000_000;

    private Words() {}

    /** The pieces between spaces and commas. A string stays whole, and keeps its quotes. */
    public static List<String> of(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        while (start < text.length() && words.size() < LIMIT) {
            int end = start;
            while (end < text.length() && text.charAt(end) != ',' && !Characters.isSpace(text.charAt(end))) {
                end = Characters.endOfUnit(text, end);
            }
            if (end > start) {
                words.add(text.substring(start, end));
            }
            start = end + 1;
        }
        return words;
    }

    /** The index of the next comma outside quotes, or the length of the text. */
    public static int nextComma(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) != ',') {
            end = Characters.endOfUnit(text, end);
        }
        return end;
    }

    /**
     * The text as GNU as hands it to a macro. A space survives only between two words, which is why {@code 1 + 2} is
     * one argument and {@code 1 2} is two, and a character constant has become its number.
     */
    public static String squeezed(String text) {
        StringBuilder squeezed = new StringBuilder();
        boolean afterWord = false;
        for (int i = 0; i < text.length(); ) {
            int start = Characters.endOfSpaces(text, i);
            if (start == text.length()) {
                break;
            }
            char c = text.charAt(start);
            boolean word = Characters.isNamePart(c) || c == '"' || c == '\'' || c == '\\';
            if (start > i && word && afterWord) {
                squeezed.append(' ');
            }
            i = Characters.endOfUnit(text, start);
            if (c == '\'' && i > start + 1) {
                squeezed.append(Literals.character(text.substring(start, i)));
            } else {
                squeezed.append(text, start, i);
            }
            afterWord = word;
        }
        return squeezed.toString();
    }

    /** The index after the macro argument that starts here in {@link #squeezed} text. Brackets protect spaces. */
    public static int endOfArgument(String text, int start) {
        if (text.startsWith("\"", start)) {
            return Characters.endOfUnit(text, start);
        }
        int end = start;
        for (int depth = 0; end < text.length(); end = Characters.endOfUnit(text, end)) {
            char c = text.charAt(end);
            if (c == ',' || (c == ' ' && depth == 0)) {
                break;
            } else if (c == '(' || c == '[') {
                depth++;
            } else if ((c == ')' || c == ']') && depth > 0) {
                depth--;
            }
        }
        return end;
    }

    /** Keeps the space of a last {@code ' }, which is a character constant. */
    static String withoutTrailingSpaces(String text) {
        int end = 0;
        for (int i = 0; i < text.length(); ) {
            boolean space = text.charAt(i) == ' ';
            i = Characters.endOfUnit(text, i);
            end = space ? end : i;
        }
        return text.substring(0, end);
    }
}
