package weir.asm.syntax;

import java.util.Locale;
import weir.image.SourceLine;

/** A label, an instruction, a directive or an assignment, without its comments. */
public final class Statement {
    private final String text;
    private final SourceLine line;
    private final String lineText;
    private final int column;
    private final boolean label;
    private final String word;
    private final String keyword;
    private final int operandsAt;

    Statement(String text, boolean label, SourceLine line, String lineText, int column) {
        this.text = text;
        this.label = label;
        this.line = line;
        this.lineText = lineText;
        this.column = column;
        int end = endOfWord(text, 0);
        word = text.substring(0, end);
        keyword = label ? "" : word.toLowerCase(Locale.ROOT);
        operandsAt = Characters.endOfSpaces(text, end);
    }

    static int endOfWord(String text, int start) {
        return text.startsWith("\"", start) ? Characters.endOfUnit(text, start) : Characters.endOfName(text, start);
    }

    public String text() {
        return text;
    }

    public SourceLine line() {
        return line;
    }

    /** The whole line as the assembler saw it: after the C preprocessor, and with a macro's arguments in place. */
    public String lineText() {
        return lineText;
    }

    /** Where {@link #text} starts in {@link #lineText}, from 0. */
    public int column() {
        return column;
    }

    public boolean isLabel() {
        return label;
    }

    /** The name that the statement starts with; empty if it starts with something else. */
    public String word() {
        return word;
    }

    /** The first word in lower case, as mnemonics, directives and macros are looked up; empty for a label. */
    public String keyword() {
        return keyword;
    }

    /** Where the text after the first word starts. */
    public int operandsAt() {
        return operandsAt;
    }

    public String operands() {
        return text.substring(operandsAt);
    }

    public boolean isAssignment() {
        return !word.isEmpty() && text.startsWith("=", operandsAt);
    }

    /** Where a character constant has an escape that C knows and GNU as does not, as in {@code '\0'}; or -1. */
    public int falseEscapeAt() {
        for (int i = text.indexOf('\'') < 0 ? text.length() : 0; i < text.length(); i = Characters.endOfUnit(text, i)) {
            if (text.startsWith("'\\", i) && i + 2 < text.length() && "01234567aev".indexOf(text.charAt(i + 2)) >= 0) {
                return i;
            }
        }
        return -1;
    }

    /** Refuses characters that belong only in strings, such as a word processor's quotes. */
    public void checkCharacters() {
        for (int i = 0; i < text.length(); i = Characters.endOfUnit(text, i)) {
            if (Characters.isForeign(text.charAt(i))) {
                throw Characters.foreign(i, text.charAt(i));
            }
        }
    }
}
