package weir.memory;

import org.jspecify.annotations.Nullable;

/** One page of physical memory. Its array never changes identity, so the MMU may keep hold of it. */
public final class Frame {
    /** Something worked out from the frame's bytes, such as decoded instructions, that a write makes stale. */
    public interface Cache {
        void invalidate(int offset, int length);
    }

    /**
     * The bytes as they were when the frame was copied. Until the original is next written this is the original's own
     * array, which is what makes copying a machine cheap.
     */
    private static final class Frozen {
        byte[] bytes;

        Frozen(byte[] bytes) {
            this.bytes = bytes;
        }
    }

    private static final byte[] NOT_THAWED = {};

    private final long number;

    /** How many hold it: more than one after a fork, or if it is shared memory. */
    int users = 1;

    private byte[] bytes;
    private @Nullable Frozen frozen;
    private @Nullable Cache cache;

    Frame(long number, byte[] bytes) {
        this.number = number;
        this.bytes = bytes;
    }

    private Frame(long number, Frozen frozen) {
        this.number = number;
        this.bytes = NOT_THAWED;
        this.frozen = frozen;
    }

    Frame copy() {
        if (frozen == null) {
            frozen = new Frozen(bytes);
        }
        Frame copy = new Frame(number, frozen);
        copy.users = users;
        return copy;
    }

    /** Whether both are copies that keep their bytes in one place. */
    boolean sharesBytesWith(@Nullable Frame other) {
        return other != null && frozen != null && frozen == other.frozen;
    }

    /** Its physical page number. */
    public long number() {
        return number;
    }

    public long address() {
        return number << Page.SHIFT;
    }

    /** The bytes, for reading only. */
    public byte[] bytes() {
        if (bytes.length == 0 && frozen != null) {
            bytes = frozen.bytes.clone();
        }
        return bytes;
    }

    /** The bytes, of which the caller is about to change the given ones. */
    public byte[] bytesToWrite(int offset, int length) {
        byte[] own = bytes();
        if (frozen != null && frozen.bytes == own) {
            frozen.bytes = own.clone();
        }
        frozen = null;
        if (cache != null) {
            cache.invalidate(offset, length);
        }
        return own;
    }

    public @Nullable Cache cache() {
        return cache;
    }

    /** While a frame has a cache, every write must go through {@link #bytesToWrite}. */
    public void setCache(@Nullable Cache cache) {
        this.cache = cache;
    }
}
