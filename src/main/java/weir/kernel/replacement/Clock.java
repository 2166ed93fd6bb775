package weir.kernel.replacement;

/** Second chance: a hand goes round the places, clearing A bits, and stops at the first that was clear already. */
final class Clock extends Replacement {
    private int hand;

    Clock(int places) {
        super(places);
    }

    private Clock(Clock original) {
        super(original);
        hand = original.hand;
    }

    @Override
    public Replacement copy() {
        return new Clock(this);
    }

    @Override
    public int victim(AccessedBits accessed) {
        int place;
        do {
            place = hand;
            hand = (hand + 1) % places();
        } while (accessed.testAndClear(place));
        return place;
    }
}
