package weir.machine.explain;

import java.util.ArrayList;
import java.util.List;

/**
 * What went wrong, before it is tied to a line.
 *
 * @param reasons whole sentences, a line each
 */
record Diagnosis(String headline, List<String> reasons) {
    static Diagnosis of(String headline, String... reasons) {
        return new Diagnosis(headline, List.of(reasons));
    }

    Diagnosis and(List<String> more) {
        List<String> all = new ArrayList<>(reasons);
        all.addAll(more);
        return new Diagnosis(headline, all);
    }
}
