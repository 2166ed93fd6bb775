package weir.kernel.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Set;

/** Standard streams that lead to Java's. Output is flushed at each write, as a real kernel holds nothing back. */
public final class JavaStreams implements StandardStreams {
    private final InputStream in;
    private final SteadyInput steadyInput;
    private final OutputStream out;
    private final OutputStream err;
    private final Set<Integer> terminals;

    /** Takes the numbers of the streams that a person is at the other end of. */
    public JavaStreams(InputStream in, OutputStream out, OutputStream err, Set<Integer> terminals) {
        this.in = in;
        this.steadyInput = new SteadyInput(in);
        this.out = out;
        this.err = err;
        this.terminals = Set.copyOf(terminals);
    }

    @Override
    public int read(byte[] buffer, int length) {
        try {
            return isTerminal(INPUT) ? Math.max(0, in.read(buffer, 0, length)) : steadyInput.read(buffer, length);
        } catch (IOException e) {
            throw HostErrors.refusal(e);
        }
    }

    @Override
    public void write(int stream, byte[] bytes, int length) {
        OutputStream target = stream == OUTPUT ? out : err;
        try {
            target.write(bytes, 0, length);
            target.flush();
        } catch (IOException e) {
            throw HostErrors.streamRefusal(e);
        }
    }

    @Override
    public boolean isTerminal(int stream) {
        return terminals.contains(stream);
    }
}
