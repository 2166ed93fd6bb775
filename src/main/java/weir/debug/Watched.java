package weir.debug;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import weir.debug.expr.Value;
import weir.meter.Events;

/**
 * What a watchpoint saw. A value is null where memory could not be read.
 *
 * @param pc the instruction that did it, which for the kernel is an {@code ecall}
 * @param address where in a large object it happened; absent if the values are the whole of what is watched
 */
public record Watched(
        Deed deed, long pc, OptionalLong address, Value.@Nullable Known before, Value.@Nullable Known after)
        implements Events.Event {
    public enum Deed {
        READ,
        WRITTEN,
        WRITTEN_BY_KERNEL
    }
}
