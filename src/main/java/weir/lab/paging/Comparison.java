package weir.lab.paging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import weir.kernel.replacement.Policy;

/** The policies, and the optimal one, on one reference string. */
public final class Comparison {
    public static final String OPTIMAL = "optimal";

    public static final List<String> POLICIES = Stream.concat(
                    Stream.of(Policy.values()).map(Policy::word), Stream.of(OPTIMAL))
            .toList();

    private final References references;
    private final long seed;
    private final int[] nextUses;

    /** The references must be complete. The seed is the random policy's. */
    public Comparison(References references, long seed) {
        this.references = references;
        this.seed = seed;
        this.nextUses = Optimal.nextUses(references);
    }

    /** Under one of {@link #POLICIES}. */
    public long faults(String policy, int frames) {
        return run(policy, frames, place -> {});
    }

    /** For each step of a typed list, which of the frames, counted from 0, its page is in. */
    public List<Integer> places(String policy, int frames) {
        List<Integer> places = new ArrayList<>();
        run(policy, frames, places::add);
        return places;
    }

    private long run(String policy, int frames, IntConsumer onUse) {
        return policy.equals(OPTIMAL)
                ? new Optimal(references, nextUses, frames).run(onUse)
                : new Simulation(references, Policy.named(policy).over(frames, seed)).run(onUse);
    }
}
