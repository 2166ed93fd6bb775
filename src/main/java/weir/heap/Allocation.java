package weir.heap;

import java.util.List;

/**
 * A block that the program holds, as its call revealed it.
 *
 * @param routine the name that the call was made by
 * @param callers the site of that call, then those of the calls that led to it
 * @param thread the id of the one that made it
 */
public record Allocation(long address, long requested, String routine, List<Long> callers, int thread) {
    /** Whether any of the bytes that were asked for lie in the range. */
    public boolean overlaps(long start, long end) {
        return start < address + requested && address < end;
    }
}
