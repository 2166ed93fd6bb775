package weir.kernel.host;

/** What descriptors 0, 1 and 2 lead to when a guest starts. */
public interface StandardStreams {
    int INPUT = 0;
    int OUTPUT = 1;
    int ERROR = 2;

    /** An empty input, and output that is thrown away. */
    StandardStreams NONE = new StandardStreams() {
        @Override
        public int read(byte[] buffer, int length) {
            return 0;
        }

        @Override
        public void write(int stream, byte[] bytes, int length) {}

        @Override
        public boolean isTerminal(int stream) {
            return false;
        }
    };

    /**
     * Waits for input and returns how many bytes came: 0 at its end.
     *
     * @throws Interrupted if the user would rather have the debugger back; nothing has been consumed then
     */
    int read(byte[] buffer, int length);

    void write(int stream, byte[] bytes, int length);

    boolean isTerminal(int stream);

    /** Abandons a read. The guest is left at its {@code ecall}, and makes the call again when it goes on. */
    final class Interrupted extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Interrupted() {
            super(null, null, false, false);
        }
    }
}
