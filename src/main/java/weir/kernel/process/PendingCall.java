package weir.kernel.process;

/** What a thread must remember between the tries of one system call. */
public final class PendingCall {
    public enum Stage {
        NONE,
        /** Observers have been told of it. */
        ANNOUNCED,
        /** It has had to wait, and the wait is over or is still going on. */
        WAITED,
        TIMED_OUT
    }

    private Stage stage = Stage.NONE;
    private long startCycle;
    private long progress;

    PendingCall copy() {
        PendingCall copy = new PendingCall();
        copy.stage = stage;
        copy.startCycle = startCycle;
        copy.progress = progress;
        return copy;
    }

    public Stage stage() {
        return stage;
    }

    public void reach(Stage next) {
        stage = next;
        if (next == Stage.NONE) {
            progress = 0;
        }
    }

    public boolean hasWaited() {
        return stage == Stage.WAITED || stage == Stage.TIMED_OUT;
    }

    /** The clock at the first try. */
    public long startCycle() {
        return startCycle;
    }

    public void setStartCycle(long cycle) {
        startCycle = cycle;
    }

    /** The bytes that earlier tries have written. */
    public long progress() {
        return progress;
    }

    public void setProgress(long bytes) {
        progress = bytes;
    }
}
