package weir.kernel.calls;

import static weir.kernel.abi.Errno.EFAULT;
import static weir.kernel.abi.Errno.EINVAL;
import static weir.kernel.abi.Errno.ENOMEM;
import static weir.kernel.abi.Errno.EPERM;
import static weir.kernel.abi.Refusal.refuseIf;

import weir.kernel.abi.Refusal;
import weir.kernel.vm.AddressSpace;
import weir.kernel.vm.Layout;
import weir.kernel.vm.Region;
import weir.memory.Page;

/** {@code mremap}: cuts off what is no longer wanted, then grows the rest in place or moves it. */
final class Mremap {
    private static final int MREMAP_MAYMOVE = 1;
    private static final int MREMAP_FIXED = 2;

    private Mremap() {}

    static long serve(Call call) {
        AddressSpace space = call.process().space();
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
            MemoryCalls.giveUp(call, "mremap", start + kept, oldLength - kept);
        }

        if (fixed) {
            space.unmap(target, target + newLength);
        } else if (!grows) {
            return start;
        } else if (space.hasRoom(start + oldLength, newLength - oldLength)) {
            space.map(region.between(start + oldLength, start + newLength));
            return start;
        } else {
            refuseIf(!mayMove, ENOMEM);
            target = space.place(0, newLength);
        }
        space.move(region.between(start, start + kept), target, newLength);
        MemoryCalls.remember(call, "mremap", start, start + kept);
        return target;
    }
}
