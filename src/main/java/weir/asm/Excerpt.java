package weir.asm;

import java.util.List;
import weir.image.SourceLine;
import weir.text.Numbers;
import weir.text.Printable;
import weir.text.UserError;

/** The look of the assembler's and the linker's messages. */
final class Excerpt {
    /** How many errors, or warnings, are spelt out. */
    static final int MOST_SHOWN = 30;

    /** How much of a long line is shown on each side of the caret. */
    private static final int CONTEXT = 100;

    private Excerpt() {}

    /** The place and the headline, then the line with a caret under the column, which counts from 0. */
    static String of(SourceLine line, String text, int column, String headline) {
        int caret = Math.min(column, text.length());
        int start = Math.max(0, caret - CONTEXT);
        int end = Math.min(text.length(), caret + CONTEXT);
        String before = (start > 0 ? "..." : "") + Printable.of(text.substring(start, caret));
        String after = Printable.of(text.substring(caret, end)) + (end < text.length() ? "..." : "");
        String number = String.format("%5s", line.number());
        return line + ":" + (caret + 1) + ": " + headline + "\n"
                + number + " | " + before + after + "\n"
                + " ".repeat(number.length()) + " | " + before.replaceAll("[^\t]", " ") + "^";
    }

    /** A line to go under an excerpt; nothing if there is nothing to say. */
    static String note(String text) {
        return text.isEmpty() ? "" : "\n  " + text;
    }

    /** The messages that are shown, and how many of the total are not. */
    static UserError failure(List<String> shown, int total) {
        int more = total - shown.size();
        return new UserError(String.join("\n", shown) + (more > 0 ? "\nand " + Numbers.count(more, "more error") : ""));
    }
}
