package weir.kernel.host;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Fills each read, so that the guest's counters do not depend on how a pipe happens to deliver its bytes. The one
 * exception keeps a dialogue from deadlocking: a writer that falls silent after a whole line is waiting for an answer.
 */
final class SteadyInput {
    private static final long SILENCE_MILLISECONDS = 1500;
    private static final int END = -1;

    private final InputStream in;

    /** The next byte, which another thread is waiting for, because a stream cannot be read with a time limit. */
    private @Nullable FutureTask<Integer> awaited;

    SteadyInput(InputStream in) {
        this.in = in;
    }

    int read(byte[] buffer, int length) throws IOException {
        int filled = 0;
        while (filled < length) {
            boolean afterLine = filled > 0 && buffer[filled - 1] == '\n';
            int count;
            if (awaited != null || (afterLine && in.available() == 0)) {
                count = awaitByte(buffer, filled, afterLine ? SILENCE_MILLISECONDS : Long.MAX_VALUE);
            } else {
                count = in.read(buffer, filled, length - filled);
            }
            if (count <= 0) {
                break;
            }
            filled += count;
        }
        return filled;
    }

    /** Returns 1 if a byte came in time. */
    private int awaitByte(byte[] buffer, int offset, long milliseconds) throws IOException {
        if (awaited == null) {
            awaited = new FutureTask<>(in::read);
            Thread reader = new Thread(awaited, "guest input");
            reader.setDaemon(true);
            reader.start();
        }
        try {
            int next = awaited.get(milliseconds, TimeUnit.MILLISECONDS);
            awaited = null;
            buffer[offset] = (byte) next;
            return next == END ? 0 : 1;
        } catch (TimeoutException e) {
            return 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return 0;
        } catch (ExecutionException e) {
            awaited = null;
            throw new IOException(e.getCause());
        }
    }
}
