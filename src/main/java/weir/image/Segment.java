package weir.image;

/**
 * A run of memory with one set of permissions. It is always readable, and need not start on a page boundary.
 *
 * @param bytes its first bytes, never changed once the segment is made; the rest, up to {@code size}, is zero
 */
@SuppressWarnings("ArrayRecordComponent") // Segments are never compared, and may be too large to copy lightly.
public record Segment(long address, long size, byte[] bytes, boolean writable, boolean executable) {
    public long end() {
        return address + size;
    }
}
