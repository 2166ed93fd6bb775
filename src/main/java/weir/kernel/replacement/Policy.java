package weir.kernel.replacement;

import java.util.Locale;
import weir.text.UserError;

/** The choices of {@code --replacement}. */
public enum Policy {
    FIFO,
    LRU,
    CLOCK,
    RANDOM;

    public static Policy named(String word) {
        for (Policy policy : values()) {
            if (policy.word().equalsIgnoreCase(word)) {
                return policy;
            }
        }
        boolean optimal = word.toLowerCase(Locale.ROOT).startsWith("opt");
        throw new UserError("the choices are fifo, lru, clock and random"
                + (optimal ? "; the optimal policy must know the future, so only weir paging has it" : ""));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** With every place empty. */
    public Replacement over(int places, long seed) {
        return switch (this) {
            case FIFO -> new Queue(places, false);
            case LRU -> new Queue(places, true);
            case CLOCK -> new Clock(places);
            case RANDOM -> new Lottery(places, seed);
        };
    }
}
