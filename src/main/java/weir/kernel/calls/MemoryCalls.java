package weir.kernel.calls;

import static weir.kernel.abi.Errno.EACCES;
import static weir.kernel.abi.Errno.EEXIST;
import static weir.kernel.abi.Errno.EFAULT;
import static weir.kernel.abi.Errno.EINVAL;
import static weir.kernel.abi.Errno.ENODEV;
import static weir.kernel.abi.Errno.ENOMEM;
import static weir.kernel.abi.Errno.EOVERFLOW;
import static weir.kernel.abi.Errno.EPERM;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import weir.kernel.abi.Refusal;
import weir.kernel.files.Node;
import weir.kernel.files.OpenFile;
import weir.kernel.process.Departures.Departure;
import weir.kernel.vm.AddressSpace;
import weir.kernel.vm.Backing;
import weir.kernel.vm.Layout;
import weir.kernel.vm.ProgramBreak;
import weir.kernel.vm.Protection;
import weir.kernel.vm.Region;
import weir.kernel.vm.Region.Sharing;
import weir.memory.Page;
import weir.meter.Cause;
import weir.meter.Cost;

/** The calls that shape the address space. Checks come in Linux's order, which decides among several errors. */
final class MemoryCalls {
    static final List<SystemCall> ALL = List.of(
            new SystemCall(
                    214,
                    "address brk(address end)",
                    "move the break, and return where it now is; a failure just leaves it where it was",
                    MemoryCalls::brk),
            new SystemCall(
                    222,
                    "address mmap(address hint, size length, prot protection, mapflags flags, int fd, size offset)",
                    "map zeroed memory or a file; pages get frames when they are first touched",
                    MemoryCalls::mmap),
            new SystemCall(
                    215,
                    "int munmap(address start, size length)",
                    "unmap every page that the range touches",
                    MemoryCalls::munmap),
            new SystemCall(
                    216,
                    "address mremap(address start, size old_length, size new_length, remapflags flags, address target)",
                    "shrink, grow or move a mapping without copying its bytes",
                    MemoryCalls::mremap),
            new SystemCall(
                    226,
                    "int mprotect(address start, size length, prot protection)",
                    "change what a range of pages allows",
                    MemoryCalls::mprotect),
            new SystemCall(
                    233,
                    "int madvise(address start, size length, int advice)",
                    "with MADV_DONTNEED (4), give a range's frames back and keep it mapped",
                    MemoryCalls::madvise));

    private static final int MAP_SHARED = 1;
    private static final int MAP_PRIVATE = 2;
    private static final int MAP_SHARED_VALIDATE = 3;
    private static final int MAP_TYPE = 0xf;
    private static final int MAP_FIXED = 0x10;
    private static final int MAP_ANONYMOUS = 0x20;
    private static final int MAP_NORESERVE = 0x4000;
    private static final int MAP_POPULATE = 0x8000;
    private static final int MAP_FIXED_NOREPLACE = 0x100000;

    private static final int PROT_SEM = 8;

    private static final int MREMAP_MAYMOVE = 1;
    private static final int MREMAP_FIXED = 2;

    private static final int MADV_DONTNEED = 4;
    private static final int MADV_FREE = 8;

    /** Advice on access patterns, forks, huge pages and core dumps, which a kernel may ignore. */
    private static final Set<Integer> HINTS = Set.of(0, 1, 2, 3, 10, 11, 12, 13, 14, 15, 16, 17, 20, 21);

    /** Enough to get out of the libc and an allocator, to the program's own line. */
    private static final int FRAMES_REMEMBERED = 8;

    private MemoryCalls() {}

    private static long brk(Call call) {
        enter(call);
        ProgramBreak programBreak = call.process().programBreak();
        long oldEnd = programBreak.pagesEnd();
        try {
            programBreak.moveTo(call.argument(0));
        } catch (Refusal refused) {
            return programBreak.current();
        }
        remember(call, "brk", programBreak.pagesEnd(), oldEnd);
        return programBreak.current();
    }

    private static long mmap(Call call) {
        AddressSpace space = enter(call);
        int protection = call.intArgument(2) & Protection.ALL;
        int flags = call.intArgument(3);
        long offset = call.argument(5);
        refuseIf(Page.offset(offset) != 0, EINVAL);
        OpenFile file = (flags & MAP_ANONYMOUS) != 0 ? null : call.file(4);
        refuseIf(call.argument(1) == 0, EINVAL);
        long length = Page.ceiling(call.argument(1));
        refuseIf(length == 0 || !Layout.holds(0, length), ENOMEM);
        long start = position(space, call.argument(0), length, flags);

        int type = flags & MAP_TYPE;
        refuseIf(
                file != null && file.node() instanceof Node.RegularFile && (offset < 0 || offset + length < 0),
                EOVERFLOW);
        refuseIf(type != MAP_PRIVATE && type != MAP_SHARED && (type != MAP_SHARED_VALIDATE || file == null), EINVAL);
        Sharing sharing = type != MAP_PRIVATE
                ? Sharing.SHARED
                : (flags & MAP_NORESERVE) != 0 ? Sharing.UNRESERVED : Sharing.PRIVATE;
        Backing backing = file == null ? Backing.ZEROS : backing(file, sharing, protection);

        Region region = new Region(start, start + length, protection, Region.Kind.MAPPING, sharing, backing, offset);
        space.map(region);
        if ((flags & MAP_POPULATE) != 0 && protection != 0) {
            call.process().pager().populate(region);
        }
        return start;
    }

    private static long position(AddressSpace space, long hint, long length, int flags) {
        if ((flags & (MAP_FIXED | MAP_FIXED_NOREPLACE)) == 0) {
            return space.place(Page.floor(hint), length);
        }
        refuseIf(!Layout.holds(hint, length), ENOMEM);
        refuseIf(Page.offset(hint) != 0, EINVAL);
        refuseIf(hint < Layout.LOWEST, EPERM);
        refuseIf((flags & MAP_FIXED_NOREPLACE) != 0 && !space.regions().isFree(hint, hint + length), EEXIST);
        return hint;
    }

    private static Backing backing(OpenFile file, Sharing sharing, int protection) {
        boolean writesBack = sharing == Sharing.SHARED && (protection & Protection.WRITE) != 0;
        refuseIf(!file.isReadable() || (writesBack && !file.isWritable()), EACCES);
        if (file.node() == Node.Device.ZERO) {
            return Backing.ZEROS;
        }
        if (!(file.node() instanceof Node.RegularFile regular)) {
            throw new Refusal(ENODEV);
        }
        if (writesBack) {
            throw new Refusal(ENODEV, "Weir cannot write to a file through a mapping; use MAP_PRIVATE, or write");
        }
        return new Backing.File(regular.handle(), regular.name());
    }

    private static long munmap(Call call) {
        enter(call);
        giveUp(call, "munmap", call.argument(0), call.argument(1));
        return 0;
    }

    private static long mremap(Call call) {
        AddressSpace space = enter(call);
        long start = call.argument(0);
        long oldLength = Page.ceiling(call.argument(1));
        long newLength = Page.ceiling(call.argument(2));
        long flags = call.argument(3);
        long target = call.argument(4);
        boolean mayMove = (flags & MREMAP_MAYMOVE) != 0;
        boolean fixed = (flags & MREMAP_FIXED) != 0;
        refuseIf((flags & ~(MREMAP_MAYMOVE | MREMAP_FIXED)) != 0 || Page.offset(start) != 0, EINVAL);
        refuseIf(newLength == 0 || !Layout.holds(0, newLength), EINVAL);
        if (fixed) {
            refuseIf(!mayMove || Page.offset(target) != 0 || !Layout.holds(target, newLength), EINVAL);
            refuseIf(target < start + oldLength && start < target + newLength, EINVAL);
        }
        Region region = space.regions().find(start);
        if (region == null) {
            throw new Refusal(EFAULT);
        }
        refuseIf(oldLength == 0, EINVAL);
        boolean grows = Long.compareUnsigned(newLength, oldLength) > 0;
        long kept = grows ? oldLength : newLength;
        refuseIf((grows || fixed) && kept > region.end() - start, EFAULT);
        refuseIf(fixed && target < Layout.LOWEST, EPERM);
        if (kept != oldLength) {
            giveUp(call, "mremap", start + kept, oldLength - kept);
        }

        if (fixed) {
            space.unmap(target, target + newLength);
        } else if (!grows) {
            return start;
        } else if (space.regions().isFree(start + oldLength, start + newLength)) {
            space.map(region.between(start + oldLength, start + newLength));
            return start;
        } else {
            refuseIf(!mayMove, ENOMEM);
            target = space.place(0, newLength);
        }
        space.move(region.between(start, start + kept), target, newLength);
        remember(call, "mremap", start, start + kept);
        return target;
    }

    private static long mprotect(Call call) {
        AddressSpace space = enter(call);
        long start = call.argument(0);
        long end = start + Page.ceiling(call.argument(1));
        refuseIf(Page.offset(start) != 0, EINVAL);
        if (call.argument(1) == 0) {
            return 0;
        }
        refuseIf(Long.compareUnsigned(end, start) <= 0, ENOMEM);
        refuseIf((call.argument(2) & ~(Protection.ALL | PROT_SEM)) != 0, EINVAL);
        int protection = call.intArgument(2) & Protection.ALL;

        long reached = start;
        for (Region part : parts(space, start, end)) {
            refuseIf(part.start() != reached, ENOMEM); // what came before the hole stays changed
            boolean sharedFile = part.sharing() == Sharing.SHARED && part.backing() instanceof Backing.File;
            refuseIf(sharedFile && (protection & Protection.WRITE) != 0, EACCES);
            space.protect(part, protection);
            reached = part.end();
        }
        refuseIf(reached != end, ENOMEM);
        return 0;
    }

    private static long madvise(Call call) {
        AddressSpace space = call.process().space();
        long start = call.argument(0);
        long length = Page.ceiling(call.argument(1));
        Consumer<Region> action = advice(space, call.intArgument(2));
        refuseIf(Page.offset(start) != 0 || (length == 0 && call.argument(1) != 0), EINVAL);
        refuseIf(Long.compareUnsigned(start + length, start) < 0, EINVAL);

        long covered = 0;
        for (Region part : parts(space, start, start + length)) {
            action.accept(part);
            covered += part.size();
        }
        refuseIf(covered != length, ENOMEM); // a hole is an error, but the rest has taken the advice
        return 0;
    }

    private static Consumer<Region> advice(AddressSpace space, int advice) {
        refuseIf(advice != MADV_DONTNEED && advice != MADV_FREE && !HINTS.contains(advice), EINVAL);
        return part -> {
            boolean anonymous = part.backing() == Backing.ZEROS;
            boolean shared = part.sharing() == Sharing.SHARED;
            refuseIf(advice == MADV_FREE && (shared || !anonymous), EINVAL);
            if (advice == MADV_DONTNEED && !(shared && anonymous)) { // shared memory keeps its contents
                space.discard(part.start(), part.end());
            }
        };
    }

    /** The mapped parts of a range whose bounds are unsigned. */
    private static List<Region> parts(AddressSpace space, long start, long end) {
        return start < 0 ? List.of() : space.regions().within(start, end < 0 ? Layout.STACK_TOP : end);
    }

    private static void giveUp(Call call, String name, long start, long length) {
        refuseIf(Page.offset(start) != 0 || length == 0 || !Layout.holds(start, length), EINVAL);
        long end = start + Page.ceiling(length);
        List<Region> parts = call.process().space().regions().within(start, end);
        call.process().space().unmap(start, end);
        for (Region part : parts) {
            remember(call, name, part.start(), part.end());
        }
    }

    private static void remember(Call call, String name, long start, long end) {
        if (start < end) {
            call.process()
                    .departures()
                    .add(new Departure(start, end, name, call.process().backtrace(FRAMES_REMEMBERED)));
        }
    }

    private static AddressSpace enter(Call call) {
        call.process().meter().charge(Cause.SYSCALLS, Cost.MAPPING_CALL, 1);
        return call.process().space();
    }
}
