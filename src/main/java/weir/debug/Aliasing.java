package weir.debug;

import weir.kernel.process.GuestProcess;
import weir.kernel.vm.Region;

/** Whether a store by one process is seen by another. */
final class Aliasing {
    private Aliasing() {}

    /** True within one process, and in shared memory that both have there. A copy-on-write page is not the same. */
    static boolean isSameByte(GuestProcess one, GuestProcess other, long address) {
        if (one == other) {
            return true;
        }
        Region ones = one.space().regions().find(address);
        Region others = other.space().regions().find(address);
        return ones != null
                && others != null
                && ones.sharing() == Region.Sharing.SHARED
                && others.sharing() == Region.Sharing.SHARED
                && ones.backing().equals(others.backing())
                && ones.offset() - ones.start() == others.offset() - others.start();
    }
}
