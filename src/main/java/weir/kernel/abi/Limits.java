package weir.kernel.abi;

import static weir.kernel.abi.Errno.EINVAL;
import static weir.kernel.abi.Errno.EPERM;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.Arrays;

/** A process's resource limits. The soft one is enforced; the process may move it up to the hard one. */
public final class Limits {
    public static final int FILE_SIZE = 1;
    public static final int DATA = 2;
    public static final int STACK = 3;
    public static final int TASKS = 6;
    public static final int OPEN_FILES = 7;
    public static final int ADDRESS_SPACE = 9;

    /** The greatest unsigned number. */
    public static final long INFINITY = -1;

    private static final int RESOURCES = 16;

    private final long[] soft = new long[RESOURCES];
    private final long[] hard = new long[RESOURCES];

    public Limits(long dataLimit) {
        Arrays.fill(soft, INFINITY);
        Arrays.fill(hard, INFINITY);
        set(DATA, dataLimit, dataLimit);
        set(STACK, 8 << 20, INFINITY);
        set(TASKS, 1024, 1024);
        set(OPEN_FILES, 1024, 1024);
    }

    public Limits copy() {
        Limits copy = new Limits(INFINITY);
        System.arraycopy(soft, 0, copy.soft, 0, RESOURCES);
        System.arraycopy(hard, 0, copy.hard, 0, RESOURCES);
        return copy;
    }

    public long soft(int resource) {
        refuseIf(resource < 0 || resource >= RESOURCES, EINVAL);
        return soft[resource];
    }

    public long hard(int resource) {
        refuseIf(resource < 0 || resource >= RESOURCES, EINVAL);
        return hard[resource];
    }

    /** The soft limit as a number that signed comparisons can use. */
    public long most(int resource) {
        return soft[resource] < 0 ? Long.MAX_VALUE : soft[resource];
    }

    public void set(int resource, long newSoft, long newHard) {
        refuseIf(Long.compareUnsigned(newSoft, newHard) > 0, EINVAL);
        refuseIf(Long.compareUnsigned(newHard, hard(resource)) > 0, EPERM);
        soft[resource] = newSoft;
        hard[resource] = newHard;
    }
}
