package weir.heap;

/** A range of memory that an allocator can cut blocks from. Together they are the heap's footprint. */
public record Area(Kind kind, long start, long end) {
    public enum Kind {
        /** From the heap's start up to the break. */
        BREAK,
        MAPPING,
        /** An array of the program's, or any other memory in which blocks turn out to lie. */
        STATIC
    }

    public long size() {
        return end - start;
    }

    public boolean contains(long address) {
        return start <= address && address < end;
    }
}
