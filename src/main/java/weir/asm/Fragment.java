package weir.asm;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes that are known as they are read, and then perhaps a {@link Tail} whose size or content must wait. */
final class Fragment {
    /** The run of a section's first bytes. */
    static final int FIRST_RUN = 0;

    private static final byte[] NOTHING = {};

    final SectionDraft section;
    /** Fragments with no tail of unknown size between them share a run. No two sections' runs are compared. */
    final int run;
    /** While the file is being read, from the start of the run; after that, from the start of the section. */
    long offset;

    @Nullable
    Tail tail;

    long tailSize;

    private byte[] bytes = NOTHING;
    private int length;

    Fragment(SectionDraft section, int run, long offset) {
        this.section = section;
        this.run = run;
        this.offset = offset;
    }

    boolean hasFinalOffset() {
        return run == FIRST_RUN;
    }

    int length() {
        return length;
    }

    Position end() {
        return new Position(this, length);
    }

    void append(byte[] more) {
        if (length + more.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + more.length, length + length / 2));
        }
        System.arraycopy(more, 0, bytes, length, more.length);
        length += more.length;
    }

    void copyTo(byte[] section) {
        System.arraycopy(bytes, 0, section, (int) offset, length);
    }
}
