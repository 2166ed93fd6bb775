package weir.debug.history;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weir.kernel.abi.Refusal;
import weir.kernel.host.StandardStreams;

/**
 * What the host answered to each of the guest's requests, in order. A machine that is replaying gets the recorded
 * answers and so never troubles the host; one that reaches the end of the tape asks the host and adds to it.
 */
final class Tape {
    /**
     * One answer.
     *
     * @param bytes how much memory it holds
     * @param undo puts the host back as it was, as far as that can be done, should this part of the run be dropped
     */
    record Answer<T>(T value, long bytes, Runnable undo) {
        static <T> Answer<T> of(T value, long bytes) {
            return new Answer<>(value, bytes, () -> {});
        }
    }

    /** A place on the tape. Each machine has its own. */
    final class Head {
        private long position;

        private Head(long position) {
            this.position = position;
        }

        Head copy() {
            return new Head(position);
        }

        /** Makes a request that has a result. */
        @SuppressWarnings("unchecked") // a replay makes the same requests in the same order
        <T> T ask(Supplier<Answer<T>> request) {
            return (T) Objects.requireNonNull(next(request)).value();
        }

        /** Makes a request that can only succeed or fail. Success takes no room, so endless output costs nothing. */
        void tell(Runnable request) {
            next(() -> {
                request.run();
                return null;
            });
        }

        private @Nullable Answer<?> next(Supplier<? extends @Nullable Answer<?>> request) {
            if (position == length) {
                record(request);
            }
            Answer<?> answer = answers.get(position++);
            if (answer != null && answer.value() instanceof RuntimeException failure) {
                throw failure;
            }
            return answer;
        }
    }

    private static final int BYTES_PER_ANSWER = 128;

    private final NavigableMap<Long, Answer<?>> answers = new TreeMap<>();
    private long length;
    private long bytes;

    Head start() {
        return new Head(0);
    }

    private void record(Supplier<? extends @Nullable Answer<?>> request) {
        Answer<?> answer;
        try {
            answer = request.get();
        } catch (Refusal | StandardStreams.Interrupted failure) {
            answer = Answer.of(failure, 0);
        }
        if (answer != null) {
            answers.put(length, answer);
            bytes += BYTES_PER_ANSWER + answer.bytes();
        }
        length++;
    }

    /** From here on the host is asked afresh. */
    void cutAfter(Head head) {
        NavigableMap<Long, Answer<?>> future = answers.tailMap(head.position, true);
        future.descendingMap().values().forEach(answer -> answer.undo().run());
        erase(future);
        length = head.position;
    }

    void forgetBefore(Head head) {
        erase(answers.headMap(head.position, false));
    }

    private void erase(NavigableMap<Long, Answer<?>> part) {
        part.values().forEach(answer -> bytes -= BYTES_PER_ANSWER + answer.bytes());
        part.clear();
    }

    long bytes() {
        return bytes;
    }
}
