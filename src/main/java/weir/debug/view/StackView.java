package weir.debug.view;

import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import weir.debug.Frames;
import weir.text.Numbers;

/** The pending calls. */
public final class StackView {
    /** A call that repeats more often than this is shown once. */
    private static final int MOST_REPEATS = 4;

    private static final int INNER_RUNS = 24;
    private static final int OUTER_RUNS = 6;

    private StackView() {}

    /** The frames from {@code first} up to {@code end}, each on a line. */
    public static List<Line> frames(Frames frames, int first, int end) {
        return IntStream.range(first, end)
                .mapToObj(number -> frame(frames, number))
                .toList();
    }

    /** All of them, with recursion folded and the middle of a long chain left out. */
    public static List<Line> folded(Frames frames) {
        List<Integer> numbers = IntStream.range(0, frames.count()).boxed().toList();
        List<List<Integer>> runs = Runs.of(numbers, (inner, outer) -> frames.pc(inner) == frames.pc(outer));
        List<Line> lines = new ArrayList<>();
        int hiddenEnd = runs.size() - OUTER_RUNS;
        for (int i = 0; i < runs.size(); i++) {
            if (i == INNER_RUNS && hiddenEnd > i + 1) {
                int hidden = runs.get(hiddenEnd).get(0) - runs.get(i).get(0);
                lines.add(Line.of(Style.FAINT, "    ... " + Numbers.count(hidden, "more frame")));
                i = hiddenEnd;
            }
            List<Integer> run = runs.get(i);
            boolean folds = run.size() > MOST_REPEATS;
            lines.addAll(frames(frames, run.get(0), run.get(0) + (folds ? 1 : run.size())));
            if (folds) {
                lines.add(Line.of(
                        Style.FAINT, "    ... the same call " + Numbers.grouped(run.size() - 1) + " more times"));
            }
        }
        return lines;
    }

    public static Line frame(Frames frames, int number) {
        return Line.of(number == frames.selected() ? Style.MARKED : Style.PLAIN, "#" + number + " ")
                .padTo(4)
                .add(CodeView.place(frames.place(number)))
                .add(Style.FAINT, "  (pc " + hex(frames.pc(number)) + ", sp " + hex(frames.sp(number)) + ")");
    }
}
