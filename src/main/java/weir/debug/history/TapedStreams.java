package weir.debug.history;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import weir.kernel.host.StandardStreams;

/** The standard streams, by way of the {@link Tape}. */
final class TapedStreams implements StandardStreams {
    private final StandardStreams real;
    private final Tape.Head head;

    /** Input that a dropped future had read. It is still the program's, and comes before any that is new. */
    private final Deque<byte[]> unread;

    TapedStreams(StandardStreams real, Tape.Head head) {
        this(real, head, new ArrayDeque<>());
    }

    private TapedStreams(StandardStreams real, Tape.Head head, Deque<byte[]> unread) {
        this.real = real;
        this.head = head;
        this.unread = unread;
    }

    TapedStreams at(Tape.Head other) {
        return new TapedStreams(real, other, unread);
    }

    @Override
    public int read(byte[] buffer, int length) {
        byte[] input = head.ask(() -> {
            byte[] taken = unread.isEmpty() ? Arrays.copyOf(buffer, real.read(buffer, length)) : reread(length);
            return new Tape.Answer<>(taken, taken.length, () -> putBack(taken));
        });
        System.arraycopy(input, 0, buffer, 0, input.length);
        return input.length;
    }

    private byte[] reread(int length) {
        byte[] first = unread.removeFirst();
        int taken = Math.min(length, first.length);
        putBack(Arrays.copyOfRange(first, taken, first.length));
        return Arrays.copyOf(first, taken);
    }

    private void putBack(byte[] input) {
        if (input.length > 0) {
            unread.addFirst(input);
        }
    }

    @Override
    public void write(int stream, byte[] bytes, int length) {
        head.tell(() -> real.write(stream, bytes, length));
    }

    @Override
    public boolean isTerminal(int stream) {
        return real.isTerminal(stream);
    }
}
