package weir.machine.explain;

import static weir.text.Numbers.count;
import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weir.isa.Registers;
import weir.kernel.abi.Signals;
import weir.kernel.files.Node;
import weir.kernel.process.Computer;
import weir.kernel.process.GuestProcess;
import weir.kernel.process.GuestThread;
import weir.kernel.process.Wait;
import weir.text.Printable;

/** Says who waits for whom. The kernel knows only of words and pipes, so the rest is read off the guest. */
public final class Deadlock {
    private static final int MOST_LISTED = 20;
    private static final int LIBRARY_DEPTH = 64;

    /** Where the libc's mutex keeps the thread pointer of whoever locked it. */
    private static final int MUTEX_OWNER = 8;

    private Deadlock() {}

    static Diagnosis of(Computer computer) {
        List<GuestThread> threads = computer.threads();
        List<String> reasons = new ArrayList<>();
        for (GuestThread thread : threads.subList(0, Math.min(threads.size(), MOST_LISTED))) {
            String who = computer.isConcurrent() ? name(thread) : "the program's only thread";
            String where = Place.users(computer.image(), thread.backtrace(LIBRARY_DEPTH))
                    .position();
            reasons.add(Character.toUpperCase(who.charAt(0)) + who.substring(1) + " waits at " + where + " for "
                    + awaited(thread) + ".");
        }
        if (threads.size() > MOST_LISTED) {
            reasons.add("... and " + count(threads.size() - MOST_LISTED, "more thread"));
        }
        return new Diagnosis(
                threads.size() > 1 ? "deadlock: every thread is blocked for good" : "blocked for good", reasons);
    }

    /** As in {@code thread 101}; the process is named too if it is not the first. */
    public static String name(GuestThread thread) {
        int process = thread.process().id();
        if (process == Computer.FIRST_ID) {
            return "thread " + thread.id();
        }
        return (thread.id() == process ? "" : "thread " + thread.id() + " of ") + "process " + process;
    }

    /** What a blocked thread waits for, as the end of a sentence. */
    public static String awaited(GuestThread thread) {
        Wait wait = thread.awaited();
        Computer computer = thread.process().computer();
        if (wait instanceof Wait.Futex futex) {
            return futex(thread, futex.address());
        } else if (wait instanceof Wait.PipeData data) {
            return "data in a pipe, whose writing end " + holders(computer, new Node.PipeEnd(data.pipe(), true));
        } else if (wait instanceof Wait.PipeRoom room) {
            return "room in a pipe, whose reading end " + holders(computer, new Node.PipeEnd(room.pipe(), false));
        } else if (wait instanceof Wait.Child child) {
            return thread.process().children().stream()
                    .filter(child::matches)
                    .limit(MOST_LISTED)
                    .map(process -> "process " + process.id())
                    .collect(Collectors.joining(" or ", "", " to end"));
        } else if (wait instanceof Wait.Stopped stopped) {
            return "a SIGCONT after its " + Signals.name(stopped.signal());
        }
        return "the end of a sleep";
    }

    private static String holders(Computer computer, Node end) {
        return computer.processes().stream()
                .filter(process -> process.descriptors().leadTo(end))
                .limit(MOST_LISTED)
                .map(process -> "process " + process.id())
                .collect(Collectors.joining(" and ", "is open in ", ""));
    }

    private static String futex(GuestThread waiter, long word) {
        GuestProcess process = waiter.process();
        for (GuestThread other : process.threads()) {
            if (other.clearAddress() == word) {
                return name(other) + " to end";
            }
        }
        String symbol = process.image().symbols().describe(word);
        String place = symbol == null ? hex(word) : hex(word) + " <" + symbol + ">";
        Place caller = libraryEntry(waiter);
        if (caller == null || caller.function() == null) {
            return "a wake-up on the futex at " + place;
        }
        String routine = caller.function().name();
        if (!routine.contains("mutex")
                && !Place.of(process.image(), waiter.hart().pc()).toString().contains("mutex")) {
            return "a wake-up in " + Printable.of(routine) + ", on " + place;
        }
        return "the mutex at " + place + ", which " + owner(waiter, word);
    }

    /** The routine of the libc that the user's own code called. */
    private static @Nullable Place libraryEntry(GuestThread thread) {
        Place entry = null;
        for (long address : thread.backtrace(LIBRARY_DEPTH)) {
            Place place = Place.of(thread.process().image(), address);
            if (!place.isLibrarys()) {
                break;
            }
            entry = place;
        }
        return entry;
    }

    private static String owner(GuestThread waiter, long mutex) {
        long pointer = waiter.process()
                .inspector()
                .readNumber(mutex + MUTEX_OWNER, Long.BYTES)
                .orElse(-1);
        for (GuestThread thread : waiter.process().threads()) {
            // The first thread's pointer is 0 until it starts another.
            if (pointer == 0
                    ? thread.id() == thread.process().id()
                    : thread.hart().register(Registers.TP) == pointer) {
                return thread == waiter ? "it holds itself" : name(thread) + " holds";
            }
        }
        return "was left locked by a thread that is gone";
    }
}
