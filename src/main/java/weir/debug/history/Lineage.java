package weir.debug.history;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weir.kernel.process.Computer;
import weir.kernel.process.GuestThread;

/**
 * A thread's past: its own instructions, and before them those of the thread that made it, back to the start of the
 * run. These are its <em>steps</em>. While a program has one thread, step N is moment N.
 */
public final class Lineage {
    static final Lineage FIRST = new Lineage(Computer.FIRST_ID, Computer.FIRST_ID, 0, 0, null);

    private final int thread;
    private final int process;
    private final long birth;
    private final long inheritedSteps;
    private final @Nullable Lineage maker;

    private Lineage(int thread, int process, long birth, long inheritedSteps, @Nullable Lineage maker) {
        this.thread = thread;
        this.process = process;
        this.birth = birth;
        this.inheritedSteps = inheritedSteps;
        this.maker = maker;
    }

    /** The child's, whose life begins when the {@code ecall} that is being served completes. */
    Lineage extendedBy(Computer.Started started) {
        GuestThread child = started.child();
        long now = child.process().meter().instructions();
        long steps = inheritedSteps + started.parent().instructions();
        return new Lineage(child.id(), child.process().id(), now + 1, steps + 1, this);
    }

    /** The thread itself, or its forebear if it is not yet born. The moment must not be after the thread's end. */
    public GuestThread threadAt(Moment moment) {
        Lineage living = at(moment);
        Computer computer = moment.kernel().computer();
        return Objects.requireNonNull(
                Objects.requireNonNull(computer.process(living.process)).thread(living.thread));
    }

    public long stepsAt(Moment moment) {
        return at(moment).inheritedSteps + threadAt(moment).instructions();
    }

    private Lineage at(Moment moment) {
        Lineage living = this;
        while (living.maker != null && living.birth > moment.count()) {
            living = living.maker;
        }
        return living;
    }
}
