package weir.kernel.host;

/** All of the outside world that a guest can reach. A failure on either side is a {@code Refusal}. */
public record Host(StandardStreams streams, HostFiles files) {
    /** No input, no files, and output that goes nowhere. */
    public static Host sealed() {
        return new Host(StandardStreams.NONE, new ConfinedFiles(Grants.NONE));
    }
}
