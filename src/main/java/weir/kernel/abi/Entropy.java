package weir.kernel.abi;

/** Randomness that follows from a seed: SplitMix64, whose whole state is one number that can be copied. */
public final class Entropy {
    private long state;

    public Entropy(long seed) {
        state = seed;
    }

    public Entropy copy() {
        return new Entropy(state);
    }

    public void fill(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) next();
        }
    }

    /** From 0 up to, but not including, the bound. */
    public long below(long bound) {
        return Long.remainderUnsigned(next(), bound);
    }

    private long next() {
        state += 0x9e3779b97f4a7c15L;
        long mixed = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }
}
