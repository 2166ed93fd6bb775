package weir.kernel.replacement;

import java.util.Arrays;

/** FIFO and LRU. Pages join a queue at the back and leave at the front; under LRU a use sends one to the back again. */
final class Queue extends Replacement {
    /** The queue is a ring through this node. Place p is node p + 1. */
    private static final int ENDS = 0;

    private final boolean requeues;
    private int[] ahead = new int[1];
    private int[] behind = new int[1];

    Queue(int places, boolean requeues) {
        super(places);
        this.requeues = requeues;
    }

    private Queue(Queue original) {
        super(original);
        requeues = original.requeues;
        ahead = original.ahead.clone();
        behind = original.behind.clone();
    }

    @Override
    public Replacement copy() {
        return new Queue(this);
    }

    @Override
    public int victim(AccessedBits accessed) {
        return behind[ENDS] - 1;
    }

    @Override
    public int admit() {
        int place = super.admit();
        if (place + 1 == ahead.length) {
            ahead = Arrays.copyOf(ahead, 2 * ahead.length);
            behind = Arrays.copyOf(behind, 2 * behind.length);
        }
        join(place + 1);
        return place;
    }

    @Override
    public void vacate(int place) {
        super.vacate(place);
        leave(place + 1);
    }

    @Override
    public boolean followsEveryUse() {
        return requeues;
    }

    @Override
    public void use(int place) {
        if (requeues && ahead[ENDS] != place + 1) {
            leave(place + 1);
            join(place + 1);
        }
    }

    private void join(int node) {
        int last = ahead[ENDS];
        behind[last] = node;
        ahead[node] = last;
        behind[node] = ENDS;
        ahead[ENDS] = node;
    }

    private void leave(int node) {
        behind[ahead[node]] = behind[node];
        ahead[behind[node]] = ahead[node];
    }
}
