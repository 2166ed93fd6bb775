package weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

/** What a program left behind, whether the host ran it or Weir did. */
@SuppressWarnings("ArrayRecordComponent")
public record Finished(int status, byte[] outBytes, byte[] errBytes) {
    public String out() {
        return new String(outBytes, UTF_8);
    }

    public String err() {
        return new String(errBytes, UTF_8);
    }
}
