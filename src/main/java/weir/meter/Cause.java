package weir.meter;

/** What cycles are spent on. Every cycle has exactly one cause. */
public enum Cause {
    EXECUTE,
    BUS,
    TLB,
    SYSCALLS,
    FAULTS,
    /** Context switches, and time in which a hart has nothing to run. */
    SCHEDULING
}
