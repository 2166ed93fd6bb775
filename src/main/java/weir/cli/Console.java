package weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import weir.kernel.host.JavaStreams;
import weir.kernel.host.StandardStreams;

/** The standard streams of the {@code weir} command: as bytes for the guest, and as UTF-8 text for Weir itself. */
final class Console {
    final InputStream input;
    final OutputStream output;
    final OutputStream errorOutput;

    /** The numbers of the streams that a person is at the other end of. */
    final Set<Integer> terminals;

    /** Buffered: flush before the guest writes. */
    final PrintWriter out;

    final PrintWriter err;

    Console(InputStream input, OutputStream output, OutputStream errorOutput, Set<Integer> terminals) {
        this.input = input;
        this.output = output;
        this.errorOutput = errorOutput;
        this.terminals = terminals;
        this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(output, UTF_8)));
        this.err = new PrintWriter(new BufferedWriter(new OutputStreamWriter(errorOutput, UTF_8)));
    }

    /** Not System.out, which would hide a closed pipe or a full disk. */
    static Console ofProcess() {
        Set<Integer> terminals = new HashSet<>();
        for (int stream = 0; stream <= 2; stream++) {
            if (isTerminal(stream)) {
                terminals.add(stream);
            }
        }
        return new Console(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                terminals);
    }

    /** Java can only tell whether input and output both are. The launcher knows of each, and so does Linux's /proc. */
    private static boolean isTerminal(int stream) {
        String told = System.getProperty("weir.terminals");
        if (told != null) {
            return told.contains(Integer.toString(stream));
        }
        try {
            String device =
                    Files.readSymbolicLink(Path.of("/proc/self/fd/" + stream)).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException noProc) {
            return hasConsole();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17, 21 and 25 all give null without a terminal
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** For a guest that reads something other than Weir's own input. */
    StandardStreams streamsReading(InputStream other) {
        Set<Integer> rest = new HashSet<>(terminals);
        rest.remove(StandardStreams.INPUT);
        return new JavaStreams(other, output, errorOutput, rest);
    }

    /** Shows a message on standard error at once. */
    void complain(String message) {
        err.print(message + "\n");
        err.flush();
    }
}
