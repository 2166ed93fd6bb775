package weir.debug.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Folds long lists. */
public final class Runs {
    private Runs() {}

    /** Cuts the items into runs in which each one continues the one before it. */
    public static <T> List<List<T>> of(List<T> items, BiPredicate<T, T> continues) {
        List<List<T>> runs = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= items.size(); end++) {
            if (end == items.size() || !continues.test(items.get(end - 1), items.get(end))) {
                runs.add(items.subList(start, end));
                start = end;
            }
        }
        return runs;
    }

    public static <T> T last(List<T> run) {
        return run.get(run.size() - 1);
    }

    /** As in {@code 16-19}, or {@code 16} for a run of one. */
    static <T> String span(List<T> run, Function<T, String> name) {
        return name.apply(run.get(0)) + (run.size() == 1 ? "" : "-" + name.apply(last(run)));
    }
}
