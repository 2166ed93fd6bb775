package weir.kernel.files;

import static weir.kernel.abi.Errno.EBADF;
import static weir.kernel.abi.Errno.EMFILE;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import weir.kernel.abi.Limits;
import weir.kernel.abi.Refusal;
import weir.kernel.host.Handles;
import weir.kernel.host.StandardStreams;

/** A process's table of file descriptors. */
public final class Descriptors {
    private record Slot(OpenFile file, boolean closeOnExec) {}

    private final Map<Integer, Slot> slots = new HashMap<>();
    private final Handles handles;
    private final Limits limits;

    private Descriptors(Handles handles, Limits limits) {
        this.handles = handles;
        this.limits = limits;
    }

    /** With 0, 1 and 2 open. */
    public static Descriptors standard(Handles handles, Limits limits) {
        Descriptors table = new Descriptors(handles, limits);
        for (int number = StandardStreams.INPUT; number <= StandardStreams.ERROR; number++) {
            int mode = number == StandardStreams.INPUT ? OpenFlags.READ_ONLY : OpenFlags.WRITE_ONLY;
            table.put(number, new OpenFile(new Node.Stream(number), mode), false);
        }
        return table;
    }

    public Descriptors copy(Handles newHandles, Limits newLimits) {
        Descriptors copy = new Descriptors(newHandles, newLimits);
        IdentityHashMap<OpenFile, OpenFile> copies = new IdentityHashMap<>();
        slots.forEach((number, slot) -> copy.slots.put(
                number, new Slot(copies.computeIfAbsent(slot.file(), OpenFile::copy), slot.closeOnExec())));
        return copy;
    }

    public OpenFile get(int descriptor) {
        return slot(descriptor).file();
    }

    public boolean closesOnExec(int descriptor) {
        return slot(descriptor).closeOnExec();
    }

    /** Whether RLIMIT_NOFILE allows a descriptor with this number. */
    public boolean allows(long descriptor) {
        return descriptor >= 0 && descriptor < limits.most(Limits.OPEN_FILES);
    }

    public int lowestFree(int from) {
        int descriptor = from;
        while (slots.containsKey(descriptor)) {
            descriptor++;
        }
        refuseIf(!allows(descriptor), EMFILE);
        return descriptor;
    }

    /** Closes whatever had the number before. */
    public int put(int descriptor, OpenFile file, boolean closeOnExec) {
        if (file.node() instanceof Node.RegularFile regular) {
            handles.retain(regular.handle());
        }
        if (slots.containsKey(descriptor)) {
            close(descriptor);
        }
        slots.put(descriptor, new Slot(file, closeOnExec));
        return descriptor;
    }

    public void close(int descriptor) {
        if (get(descriptor).node() instanceof Node.RegularFile regular) {
            handles.release(regular.handle());
        }
        slots.remove(descriptor);
    }

    private Slot slot(int descriptor) {
        Slot slot = slots.get(descriptor);
        if (slot == null) {
            throw new Refusal(EBADF);
        }
        return slot;
    }
}
