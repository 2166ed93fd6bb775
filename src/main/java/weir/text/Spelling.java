package weir.text;

import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 64;

    private Spelling() {}

    /** The known name that is the fewest slips away, if any is close. Of equally close names the first wins. */
    public static Optional<String> closest(String typed, Iterable<String> known) {
        if (typed.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        String best = null;
        int fewest = typed.length() <= 4 ? 2 : 3;
        for (String name : known) {
            if (name.equals(typed) || Math.abs(name.length() - typed.length()) >= fewest) {
                continue;
            }
            int slips = slips(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
            if (slips < fewest) {
                best = name;
                fewest = slips;
            }
        }
        return Optional.ofNullable(best);
    }

    /** The end of a sentence: "; did you mean NAME?", or nothing when no name is close. */
    public static String hint(String typed, Iterable<String> known) {
        return closest(typed, known)
                .map(name -> "; did you mean " + Printable.of(name) + "?")
                .orElse("");
    }

    /** Edit distance, where swapping two neighbouring letters is one slip. */
    private static int slips(String a, String b) {
        int[][] distance = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    distance[i][j] = i + j;
                    continue;
                }
                int replace = distance[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                distance[i][j] = Math.min(replace, Math.min(distance[i - 1][j], distance[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    distance[i][j] = Math.min(distance[i][j], distance[i - 2][j - 2] + 1);
                }
            }
        }
        return distance[a.length()][b.length()];
    }
}
