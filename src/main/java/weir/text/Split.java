package weir.text;

import java.util.ArrayList;
import java.util.List;

/** Cuts text up without regular expressions, which are slow to start. */
public final class Split {
    private Split() {}

    /** The pieces between separators, stripped of white space. Empty pieces are dropped. */
    public static List<String> on(String separator, String text) {
        List<String> pieces = new ArrayList<>();
        for (int start = 0; start < text.length(); ) {
            int end = text.indexOf(separator, start);
            if (end < 0) {
                end = text.length();
            }
            String piece = text.substring(start, end).strip();
            if (!piece.isEmpty()) {
                pieces.add(piece);
            }
            start = end + separator.length();
        }
        return pieces;
    }
}
