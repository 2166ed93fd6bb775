package weir.kernel.replacement;

import weir.kernel.abi.Entropy;

/** Any page is as likely to go as any other. */
final class Lottery extends Replacement {
    /** Sets its numbers apart from the scheduler's and the guest's, which come from the same seed. */
    private static final long STREAM = 0x5357_4150_5357_4150L;

    private final Entropy chance;

    Lottery(int places, long seed) {
        super(places);
        chance = new Entropy(seed ^ STREAM);
    }

    private Lottery(Lottery original) {
        super(original);
        chance = original.chance.copy();
    }

    @Override
    public Replacement copy() {
        return new Lottery(this);
    }

    @Override
    public int victim(AccessedBits accessed) {
        return (int) chance.below(places());
    }
}
