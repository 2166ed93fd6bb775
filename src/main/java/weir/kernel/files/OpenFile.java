package weir.kernel.files;

/** The result of one {@code open}: a node, flags and a position, which duplicated descriptors share. */
public final class OpenFile {
    private Node node;
    private int flags;
    private long position;

    OpenFile(Node node, int flags) {
        this.node = node;
        this.flags = flags;
    }

    public OpenFile copy() {
        OpenFile copy = new OpenFile(node, flags);
        copy.position = position;
        return copy;
    }

    public Node node() {
        return node;
    }

    public void reread(Node.Directory directory) {
        node = directory;
    }

    public int flags() {
        return flags;
    }

    /** Only these two can change after opening. */
    public void changeFlags(int wanted) {
        int changeable = OpenFlags.APPEND | OpenFlags.NON_BLOCKING;
        flags = (flags & ~changeable) | (wanted & changeable);
    }

    public boolean isReadable() {
        return OpenFlags.reads(flags);
    }

    public boolean isWritable() {
        return OpenFlags.writes(flags);
    }

    public long position() {
        return position;
    }

    public void seek(long newPosition) {
        position = newPosition;
    }
}
