package weir.kernel.vm;

import org.jspecify.annotations.Nullable;
import weir.isa.Access;
import weir.meter.Events;

/**
 * A page fault has been made good. The access was the hart's, or the kernel's own while it served a system call.
 *
 * @param eviction null if no page had to make room
 */
public record PageFault(
        Access access,
        long address,
        FaultOutcome.Allowed outcome,
        Remedy remedy,
        long frame,
        @Nullable Eviction eviction,
        long cycles)
        implements Events.Event {}
