package weir.heap;

/** Bytes that lie together and serve one purpose. */
public record Stretch(Use use, long start, long end) {
    public enum Use {
        HEADER,
        /** What the program asked for. */
        PAYLOAD,
        /** The rest of a block that the program holds. */
        PADDING,
        FREE,
        /** In no known block, or in one that is used although the program does not hold it. */
        OTHER,
        /** From the break to the end of its page. It is no part of the footprint. */
        NO_MANS_LAND
    }

    public long size() {
        return end - start;
    }
}
