package weir.meter;

/** The events that are counted. */
public enum Count {
    /** Times that the data TLB was asked: once for each page that a load or store touches, retries included. */
    DATA_LOOKUPS,
    DATA_MISSES,
    INSTRUCTION_MISSES,
    PTE_READS,
    /** Loads and stores that took more than one bus transfer. */
    SPLIT_ACCESSES,
    MINOR_FAULTS
}
