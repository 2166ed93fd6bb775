package weir.kernel.process;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last ranges that a process gave up, so that a later fault in one can name the call that did it. */
public final class Departures {
    /**
     * A range that was mapped until one call.
     *
     * @param call {@code munmap}, {@code mremap} or {@code brk}
     * @param backtrace where that call was made, then the sites of the calls that led to it
     */
    public record Departure(long start, long end, String call, List<Long> backtrace) {}

    private static final int REMEMBERED = 256;

    private final Deque<Departure> latestFirst = new ArrayDeque<>();

    Departures copy() {
        Departures copy = new Departures();
        copy.latestFirst.addAll(latestFirst);
        return copy;
    }

    public void add(Departure departure) {
        if (latestFirst.size() == REMEMBERED) {
            latestFirst.removeLast();
        }
        latestFirst.addFirst(departure);
    }

    public @Nullable Departure covering(long address) {
        for (Departure departure : latestFirst) {
            if (address >= departure.start() && address < departure.end()) {
                return departure;
            }
        }
        return null;
    }
}
