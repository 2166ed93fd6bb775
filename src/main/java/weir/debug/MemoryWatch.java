package weir.debug;

import static weir.text.Numbers.hex;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.debug.expr.Unreadable;
import weir.debug.expr.Value;
import weir.image.Image;
import weir.image.variables.Type;
import weir.isa.Access;
import weir.kernel.Kernel;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.process.Computer;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.Layout;
import weir.kernel.vm.UserMemory;
import weir.meter.Events;
import weir.text.Numbers;
import weir.text.UserError;

/**
 * Watches a fixed stretch of memory through the MMU's trigger, so that other pages are used at full speed.
 *
 * @param process the id of the one whose memory it is
 */
public record MemoryWatch(String text, Value.InMemory place, Mode mode, int process) implements Trigger {
    public enum Mode {
        CHANGE,
        READ,
        ACCESS
    }

    private static final int LARGEST = 64 << 20;
    private static final int MOST_SHOWN = 32;

    /** The calls that can change what an address holds without writing to it. */
    private static final Set<String> REMAPPING = Set.of("brk", "mmap", "munmap", "mremap", "madvise");

    public MemoryWatch {
        if (place.type().size() == 0) {
            throw new UserError("the size of " + text + " is not known; give a length, as in *" + text + "@4");
        }
        if (place.type().size() > LARGEST) {
            throw new UserError("a watchpoint can cover at most " + Numbers.size(LARGEST));
        }
        if (!Layout.holds(place.address(), place.type().size())) {
            throw Unreadable.at(place.address());
        }
    }

    @Override
    public Kind kind() {
        return Kind.WATCHPOINT;
    }

    @Override
    public String describe(Image image) {
        String deeds =
                switch (mode) {
                    case CHANGE -> "changes to ";
                    case READ -> "reads of ";
                    case ACCESS -> "reads and writes of ";
                };
        return deeds + text + ", " + Numbers.count(place.type().size(), "byte") + " at " + hex(place.address())
                + (process == Computer.FIRST_ID ? "" : " of process " + process);
    }

    @Override
    public void arm(Wiring wiring, Consumer<Events.Event> fire) {
        Kernel kernel = wiring.kernel();
        Memo memo = new Memo(kernel, fire);
        wiring.keep(kernel.events().on(Computer.Started.class, started -> {
            if (started.child().id() == process) {
                memo.refresh();
            }
        }));
        Set<Access> accesses =
                switch (mode) {
                    case CHANGE -> EnumSet.of(Access.STORE);
                    case READ -> EnumSet.of(Access.LOAD);
                    case ACCESS -> EnumSet.of(Access.LOAD, Access.STORE);
                };
        wiring.keep(kernel.probes().onAccess(place.address(), place.type().size(), accesses, touch -> {
            Watched.Deed deed = touch.access() == Access.LOAD ? Watched.Deed.READ : Watched.Deed.WRITTEN;
            memo.touched(deed, touch.pc(), touch.address(), touch.size());
        }));
        if (mode != Mode.READ) {
            wiring.keep(kernel.events()
                    .on(
                            UserMemory.Written.class,
                            written -> memo.touched(
                                    Watched.Deed.WRITTEN_BY_KERNEL,
                                    kernel.thread().hart().pc(),
                                    written.address(),
                                    written.length())));
            wiring.keep(kernel.events().on(CallDispatcher.Returned.class, call -> {
                if (REMAPPING.contains(call.name()) && kernel.process().id() == process) {
                    memo.remapped(kernel.thread().hart().pc());
                }
            }));
        }
    }

    /** The watched bytes as they were last seen. Those that are not mapped count as zeros, as they will start out. */
    private final class Memo {
        private final Kernel kernel;
        private final Consumer<Events.Event> fire;
        private final byte[] seen;

        Memo(Kernel kernel, Consumer<Events.Event> fire) {
            this.kernel = kernel;
            this.fire = fire;
            this.seen = new byte[(int) place.type().size()];
            refresh();
        }

        void refresh() {
            byte[] mapped = read(0, seen.length);
            System.arraycopy(mapped, 0, seen, 0, mapped.length);
        }

        /** Null before it has begun and after it has ended. */
        private @Nullable GuestProcess owner() {
            GuestProcess owner = kernel.computer().process(process);
            return owner == null || owner.isZombie() ? null : owner;
        }

        private byte[] read(int from, int to) {
            GuestProcess owner = owner();
            return owner == null ? new byte[0] : owner.inspector().read(place.address() + from, to - from);
        }

        void touched(Watched.Deed deed, long pc, long address, long length) {
            long from = Math.max(address - place.address(), 0);
            long to = Math.min(address + length - place.address(), seen.length);
            GuestProcess owner = owner();
            if (from < to && owner != null && Aliasing.isSameByte(owner, kernel.process(), place.address() + from)) {
                boolean whole = Type.isScalar(place.type());
                compare(deed, pc, whole ? 0 : (int) from, whole ? seen.length : (int) to, mode != Mode.CHANGE);
            }
        }

        void remapped(long pc) {
            compare(Watched.Deed.WRITTEN_BY_KERNEL, pc, 0, seen.length, false);
        }

        private void compare(Watched.Deed deed, long pc, int from, int to, boolean evenIfSame) {
            byte[] before = Arrays.copyOfRange(seen, from, to);
            byte[] mapped = read(from, to);
            byte[] after = Arrays.copyOf(mapped, to - from);
            System.arraycopy(after, 0, seen, from, after.length);
            int difference = Arrays.mismatch(before, after);
            if (difference < 0 && !evenIfSame) {
                return;
            }
            int skipped = after.length > MOST_SHOWN ? Math.max(0, difference) : 0;
            long address = place.address() + from + skipped;
            Value.Known now = skipped < mapped.length ? value(address, after, skipped) : null;
            Value.Known old = mode == Mode.READ || difference < 0 ? now : value(address, before, skipped);
            OptionalLong part = Type.isScalar(place.type()) ? OptionalLong.empty() : OptionalLong.of(address);
            fire.accept(new Watched(deed, pc, part, old, now));
        }

        private Value.Known value(long address, byte[] bytes, int skipped) {
            byte[] shown = Arrays.copyOfRange(bytes, skipped, Math.min(bytes.length, skipped + MOST_SHOWN));
            return Value.decode(Type.isScalar(place.type()) ? place.type() : Type.guess(shown.length), address, shown);
        }
    }
}
