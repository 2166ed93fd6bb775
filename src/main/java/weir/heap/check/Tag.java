package weir.heap.check;

import java.util.List;
import weir.heap.Allocation;

/** What is remembered about a word of memory or a register, so that a finding can name a block. */
sealed interface Tag {
    Allocation block();

    /** The word is part of the block, and any unwritten bits in it have been so from the start. */
    record Held(Allocation block) implements Tag {}

    /**
     * The word was part of the block until it was given back.
     *
     * @param routine the name of the call that did so
     * @param callers the site of that call, then those of the calls that led to it
     * @param thread the id of the one that made it
     */
    record Freed(Allocation block, String routine, List<Long> callers, int thread) implements Tag {}

    /**
     * Its unwritten bits were read from the block.
     *
     * @param offset where in the block, or {@link #SOMEWHERE}
     * @param site the instruction of the user's that read them, or that called the library to
     */
    record Copied(Allocation block, long offset, long site) implements Tag {
        static final long SOMEWHERE = -1;
    }
}
