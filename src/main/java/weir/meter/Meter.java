package weir.meter;

import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/** The counters of one machine, and the clock that derives from them. */
public final class Meter {
    private static final long NANOSECONDS_PER_MICROSECOND = 1000;

    private final Costs costs;
    private final long simplePrice;
    private final long[] cycles;
    private final long[] counts;
    private final SortedMap<String, Long> systemCalls;
    private long instructions;

    public Meter(Costs costs) {
        this(costs, new long[Cause.values().length], new long[Count.values().length], new TreeMap<>());
    }

    private Meter(Costs costs, long[] cycles, long[] counts, SortedMap<String, Long> systemCalls) {
        this.costs = costs;
        this.simplePrice = costs.of(Cost.SIMPLE);
        this.cycles = cycles;
        this.counts = counts;
        this.systemCalls = systemCalls;
    }

    public Meter copy() {
        Meter copy = new Meter(costs, cycles.clone(), counts.clone(), new TreeMap<>(systemCalls));
        copy.instructions = instructions;
        return copy;
    }

    /** Forgets what has been spent, so that a program is not charged for being loaded. */
    public void reset() {
        Arrays.fill(cycles, 0);
        Arrays.fill(counts, 0);
        systemCalls.clear();
        instructions = 0;
    }

    /** Counts completed instructions, all at the simple price. */
    public void retire(long count) {
        instructions += count;
        spend(Cause.EXECUTE, count * simplePrice);
    }

    /** Makes up the difference for one instruction that has another price. */
    public void surcharge(Cost price) {
        spend(Cause.EXECUTE, costs.of(price) - simplePrice);
    }

    public void charge(Cause cause, Cost price, long times) {
        spend(cause, costs.of(price) * times);
    }

    public void spend(Cause cause, long amount) {
        cycles[cause.ordinal()] += amount;
    }

    public void add(Count count, long amount) {
        counts[count.ordinal()] += amount;
    }

    public void addSystemCall(String name) {
        systemCalls.put(name, systemCalls.getOrDefault(name, 0L) + 1);
    }

    public Costs costs() {
        return costs;
    }

    public long instructions() {
        return instructions;
    }

    public long cycles() {
        long total = 0;
        for (long part : cycles) {
            total += part;
        }
        return total;
    }

    public long cycles(Cause cause) {
        return cycles[cause.ordinal()];
    }

    public long get(Count count) {
        return counts[count.ordinal()];
    }

    public SortedMap<String, Long> systemCalls() {
        return Collections.unmodifiableSortedMap(systemCalls);
    }

    /** The guest's time since it started. */
    public long nanoseconds() {
        return nanoseconds(cycles());
    }

    public long nanoseconds(long cycleCount) {
        long rate = costs.of(Cost.CYCLES_PER_MICROSECOND);
        return cycleCount / rate * NANOSECONDS_PER_MICROSECOND + cycleCount % rate * NANOSECONDS_PER_MICROSECOND / rate;
    }
}
