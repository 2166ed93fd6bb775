package weir.debug;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.debug.Replay.Sighting;
import weir.isa.Access;
import weir.kernel.Kernel;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.UserMemory;
import weir.mmu.Pte;

/**
 * The last write to a byte.
 *
 * @param count the moment just before it
 * @param before the bytes at {@code write.address()} until then
 * @param backtrace the instruction that did it, then the sites of the calls that led there
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
public record Blame(Write write, long count, byte[] before, byte[] after, List<Long> backtrace) {
    public enum Writer {
        PROGRAM,
        KERNEL,
        /** A system call that put another page, or none, at the address. */
        REMAPPING,
        USER
    }

    /**
     * Who wrote what.
     *
     * @param size at most 8: of a longer write, the part that starts at the blamed byte
     * @param call the system call, if the kernel did it
     */
    public record Write(Writer writer, long address, int size, String call) {}

    /** Null if nothing has written the byte since the history began. The debugger stays where it is. */
    public static @Nullable Blame find(Debugger debugger, long address) {
        try (Replay replay = new Replay(debugger)) {
            return find(debugger, replay, address, replay.count());
        }
    }

    /** The same, as of any moment. */
    static @Nullable Blame find(Debugger debugger, Replay replay, long address, long moment) {
        Sighting<Write> last = replay.last(
                debugger.timeline().earliest(),
                moment,
                (stretch, report) -> new Lookout(stretch, address, report).arm());
        if (last == null) {
            return null;
        }
        Write write = last.what();
        replay.goTo(last.count());
        GuestProcess process = debugger.process();
        byte[] before = process.inspector().read(write.address(), write.size());
        List<Long> backtrace = process.backtrace(Integer.MAX_VALUE);
        replay.runTo(last.count() + 1);
        return new Blame(
                write, last.count(), before, process.inspector().read(write.address(), write.size()), backtrace);
    }

    /** Watches one stretch of a replay for every way in which a byte can change. */
    private static final class Lookout {
        private final Replay replay;
        private final Kernel kernel;
        private final long address;
        private final Consumer<Sighting<Write>> report;
        private String call = "";
        private Pte pageBeforeCall = new Pte(0);

        Lookout(Replay replay, long address, Consumer<Sighting<Write>> report) {
            this.replay = replay;
            this.kernel = replay.kernel();
            this.address = address;
            this.report = report;
        }

        void arm() {
            replay.keep(kernel.probes().onAccess(address, 1, Set.of(Access.STORE), touch -> {
                note(replay.count() - 1, new Write(Writer.PROGRAM, touch.address(), touch.size(), ""));
            }));
            replay.keep(kernel.events().on(CallDispatcher.Entered.class, entered -> {
                call = entered.text();
                pageBeforeCall = page();
            }));
            replay.keep(kernel.events().on(UserMemory.Written.class, written -> {
                notePart(replay.count(), Writer.KERNEL, written.address(), written.length());
            }));
            replay.keep(kernel.events().on(CallDispatcher.Served.class, served -> {
                if (wasRemapped()) {
                    note(replay.count(), new Write(Writer.REMAPPING, address, 1, call));
                }
            }));
            replay.keep(kernel.events().on(Change.OfMemory.class, change -> {
                notePart(replay.count() - 1, Writer.USER, change.address(), change.bytes().length);
            }));
        }

        /** A page that the call merely faulted in holds what it always did. */
        private boolean wasRemapped() {
            Pte now = page();
            return pageBeforeCall.isEmpty()
                    ? !now.isEmpty() && call.startsWith("mremap(")
                    : now.isEmpty() || now.frame() != pageBeforeCall.frame();
        }

        private Pte page() {
            return kernel.process().pageTable().get(address);
        }

        private void notePart(long count, Writer writer, long start, long length) {
            if (address >= start && address - start < length) {
                note(count, new Write(writer, address, (int) Math.min(Long.BYTES, start + length - address), call));
            }
        }

        private void note(long count, Write write) {
            report.accept(new Sighting<>(count, write));
        }
    }
}
