package weir.meter;

/** What cycles are spent on. Every cycle has exactly one cause. */
public enum Cause {
    EXECUTE,
    BUS,
    TLB,
    SYSCALLS,
    FAULTS,
    /** Waiting, as in a sleep. */
    SCHEDULING
}
