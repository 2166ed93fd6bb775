package weir.heap.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weir.image.SourceFile;
import weir.image.SourceLine;
import weir.kernel.Kernel;
import weir.kernel.process.GuestProcess;
import weir.machine.explain.Deadlock;
import weir.machine.explain.Explanation;
import weir.machine.explain.LockAdvice;
import weir.machine.explain.Place;
import weir.text.Numbers;

/** The findings so far, in the order in which they first happened, with repeats folded. */
final class Findings {
    /**
     * The words of a finding, which are only worked out if it is new.
     *
     * @param backtrace its innermost frame in the user's code is the line that is shown
     */
    record Account(List<Long> backtrace, String headline, List<String> reasons) {}

    /** Code that has no line is told apart by its address. */
    private record Key(Kind kind, @Nullable SourceFile file, long lineOrAddress) {}

    private static final int MOST_KEPT = 100;

    private final Kernel kernel;
    private final Map<Key, Finding> kept = new LinkedHashMap<>();
    private long dropped;

    Findings(Kernel kernel) {
        this.kernel = kernel;
    }

    void copyFrom(Findings original) {
        kept.putAll(original.kept);
        dropped = original.dropped;
    }

    /** Counts it against the line of the instruction at {@code site}. */
    void add(Kind kind, long site, long times, Supplier<Account> words) {
        GuestProcess process = kernel.process();
        SourceLine line = process.image().lines().lineAt(site);
        Key key = line == null ? new Key(kind, null, site) : new Key(kind, line.file(), line.number());
        Finding earlier = kept.get(key);
        if (earlier != null) {
            kept.put(key, new Finding(kind, earlier.place(), earlier.message(), earlier.times() + times));
        } else if (kept.size() == MOST_KEPT) {
            dropped += times;
        } else {
            Account account = words.get();
            String culprit = kind == Kind.LEAK ? "process " + process.id() : Deadlock.name(kernel.thread());
            List<String> reasons = new ArrayList<>(account.reasons());
            if (kind.blamesAllocator()) {
                reasons.addAll(LockAdvice.of(process));
            }
            String message = Explanation.about(
                    process, culprit, account.backtrace(), kind.text() + ": " + account.headline(), reasons);
            Finding finding = new Finding(kind, Place.of(process.image(), site), message, times);
            kept.put(key, finding);
            process.hardware().events().report(finding);
        }
    }

    /** An account of the instruction that the thread in focus is at. */
    Account here(String headline, List<String> reasons) {
        return new Account(kernel.thread().backtrace(Integer.MAX_VALUE), headline, reasons);
    }

    List<Finding> all() {
        return List.copyOf(kept.values());
    }

    int size() {
        return kept.size();
    }

    String summary() {
        List<String> lines = new ArrayList<>();
        lines.add("check: " + Numbers.count(kept.size(), "finding"));
        for (Finding finding : kept.values()) {
            String times = finding.times() == 1 ? "" : ", " + Numbers.grouped(finding.times()) + " times";
            lines.add("  " + finding.kind().text() + " at " + finding.place().position() + times);
        }
        if (dropped > 0) {
            lines.add("  and " + Numbers.grouped(dropped) + " more, not shown; fix the first ones and run again");
        }
        return String.join("\n", lines);
    }
}
