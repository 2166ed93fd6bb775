package weir.kernel.vm;

import weir.isa.Access;
import weir.meter.Events;

/** A page has been given a frame. The access was the hart's, or the kernel's own while it served a system call. */
public record PageFault(Access access, long address, FaultOutcome.Minor outcome, long frame, long cycles)
        implements Events.Event {}
