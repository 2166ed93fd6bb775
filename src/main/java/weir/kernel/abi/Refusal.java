package weir.kernel.abi;

import org.jspecify.annotations.Nullable;

/** Ends a system call with an error. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Errno errno;
    private final @Nullable String advice;

    public Refusal(Errno errno) {
        this(errno, null);
    }

    /** With a warning for the user, where the refusal is Weir's own and Linux might have said yes. */
    public Refusal(Errno errno, @Nullable String advice) {
        super(null, null, false, false);
        this.errno = errno;
        this.advice = advice;
    }

    /** Reads as a sentence: {@code refuseIf(length == 0, EINVAL)}. */
    public static void refuseIf(boolean condition, Errno errno) {
        if (condition) {
            throw new Refusal(errno);
        }
    }

    public Errno errno() {
        return errno;
    }

    public @Nullable String advice() {
        return advice;
    }
}
