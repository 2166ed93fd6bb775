package weir.kernel.calls;

import weir.kernel.process.Scheduler;
import weir.kernel.process.Wait;

/** Puts off a system call that cannot be finished yet. Its handler is called again when the wait has ended. */
final class Blocked extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Wait wait;

    /** After which it gives up, or {@link Scheduler#NEVER}. */
    final long cycles;

    Blocked(Wait wait) {
        this(wait, Scheduler.NEVER);
    }

    Blocked(Wait wait, long cycles) {
        super(null, null, false, false);
        this.wait = wait;
        this.cycles = cycles;
    }
}
