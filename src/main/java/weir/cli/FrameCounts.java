package weir.cli;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weir.text.Split;
import weir.text.UserError;

/** The rows of {@code weir paging}'s table. */
final class FrameCounts {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\s*(?:-|\\.\\.)\\s*(\\d{1,9}))?");
    private static final int MOST_ROWS = 256;
    private static final int MOST_DEFAULT_ROWS = 20;

    private FrameCounts() {}

    /** Reads {@code 4}, {@code 3-8} or {@code 3,4,8-10}, and gives the numbers in rising order. */
    static List<Integer> parse(String text) {
        NavigableSet<Integer> counts = new TreeSet<>();
        List<String> parts = Split.on(",", text);
        for (String part : parts.isEmpty() ? List.of(text) : parts) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                throw new UserError("write a number, a range or a list, such as 4, 3-8 or 4,8,16");
            }
            int low = Integer.parseInt(range.group(1));
            int high = range.group(2) == null ? low : Integer.parseInt(range.group(2));
            if (low == 0 || high < low) {
                throw new UserError(low == 0 ? "a page needs a frame, so start at 1" : "a range goes from low to high");
            }
            for (int count = low; count <= high; count++) {
                if (counts.add(count) && counts.size() > MOST_ROWS) {
                    throw new UserError("the table has at most " + MOST_ROWS + " rows; pick some, as in 16,64,256");
                }
            }
        }
        return List.copyOf(counts);
    }

    /** Every number between the two or, if they are many, 3, 4, 6, 8, 12, 16 and so on. */
    static List<Integer> between(int least, int most) {
        NavigableSet<Integer> counts = new TreeSet<>(List.of(Math.max(least, most)));
        for (int count = least; count < most; ) {
            counts.add(count);
            count += most - least < MOST_DEFAULT_ROWS ? 1 : Math.max(1, Integer.highestOneBit(count) / 2);
        }
        return List.copyOf(counts);
    }
}
