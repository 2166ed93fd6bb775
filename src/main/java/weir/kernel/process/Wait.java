package weir.kernel.process;

import weir.kernel.files.Io;

/** What a blocked thread is waiting for. It stays at its {@code ecall}, and makes the call again when woken. */
public sealed interface Wait {
    /** Whether the wait has ended by itself. One for a futex, a child or a time is ended by someone else. */
    default boolean isOver(GuestProcess waiter) {
        return false;
    }

    /**
     * A wake-up on a word of memory.
     *
     * @param owner with {@code offset}, what names the word for every process: a process's id and an address, or minus
     *     the id of shared memory and an offset in it
     */
    record Futex(long address, long owner, long offset, int bitset) implements Wait {
        public boolean isWokenBy(Futex wake) {
            return owner == wake.owner && offset == wake.offset && (bitset & wake.bitset) != 0;
        }
    }

    record Sleep() implements Wait {}

    record PipeData(long pipe) implements Wait {
        @Override
        public boolean isOver(GuestProcess waiter) {
            Io io = waiter.computer().io();
            return !io.hasPipe(pipe) || io.pipe(pipe).isReadable();
        }
    }

    record PipeRoom(long pipe, int bytes) implements Wait {
        @Override
        public boolean isOver(GuestProcess waiter) {
            Io io = waiter.computer().io();
            return !io.hasPipe(pipe)
                    || io.pipe(pipe).isBroken()
                    || io.pipe(pipe).room() >= bytes;
        }
    }

    /** The end of the child with that id or, if it is not positive, of any. */
    record Child(int id) implements Wait {
        public boolean matches(GuestProcess child) {
            return id <= 0 || child.id() == id;
        }
    }

    /** A signal has stopped the process, and Weir has no job control to start it again. */
    record Stopped(int signal) implements Wait {}
}
