package weir.machine;

/** How a program ended. */
public final class Outcome {
    private final int status;
    private final boolean exited;
    private final String explanation;

    Outcome(int status, boolean exited, String explanation) {
        this.status = status;
        this.exited = exited;
        this.explanation = explanation;
    }

    /** The program's own if it exited; 128 plus the signal if it was killed; 124 if a limit stopped it. */
    public int status() {
        return status;
    }

    /** Whether it ended itself by calling {@code exit}. */
    public boolean exited() {
        return exited;
    }

    /** Where and why it died, in lines for a person to read. Empty if it exited. */
    public String explanation() {
        return explanation;
    }

    @Override
    public String toString() {
        return exited ? "exited with status " + status : explanation;
    }
}
