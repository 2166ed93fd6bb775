package weir.kernel.vm;

import weir.isa.Access;
import weir.meter.Events;

/** A page fault has been made good. The access was the hart's, or the kernel's own while it served a system call. */
public record PageFault(Access access, long address, FaultOutcome.Minor outcome, Remedy remedy, long frame, long cycles)
        implements Events.Event {}
