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
    MINOR_FAULTS,
    /** Faults that read a page from swap. */
    MAJOR_FAULTS,
    /** Pages that lost their frame to another. */
    EVICTIONS,
    /** Those of them that had to be written to swap. */
    SWAP_WRITES,
    /** Stores that had a shared page copied. They are not among the minor faults. */
    COPY_ON_WRITE_FAULTS,
    /** One for each other hart that a change of mappings interrupted. */
    SHOOTDOWNS,
    CONTEXT_SWITCHES
}
