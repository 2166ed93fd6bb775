package weir.gdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;

/** GDB's side of the protocol, sharing no code with the stub. */
final class Client implements AutoCloseable {
    private final Socket socket;
    private final InputStream in;
    private final StringBuilder console = new StringBuilder();
    private boolean acknowledged = true;

    Client(Served served) throws IOException {
        socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), served.port);
        socket.setSoTimeout(Served.PATIENCE_SECONDS * 1000);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }

    static String frame(String data) {
        return "$%s#%02x".formatted(data, data.chars().sum() % 256);
    }

    void write(String raw) throws IOException {
        socket.getOutputStream().write(raw.getBytes(ISO_8859_1));
    }

    char read() throws IOException {
        int next = in.read();
        assertThat(next).as("the connection is open").isNotNegative();
        return (char) next;
    }

    void send(String packet) throws IOException {
        write(frame(packet));
        if (acknowledged) {
            assertThat(read()).isEqualTo('+');
        }
    }

    /** With its escapes undone. Text for the console is put aside. */
    String reply() throws IOException {
        assertThat(read()).isEqualTo('$');
        StringBuilder raw = new StringBuilder();
        for (char next = read(); next != '#'; next = read()) {
            raw.append(next);
        }
        assertThat("$" + raw + "#" + read() + read()).isEqualTo(frame(raw.toString()));
        assertThat(raw).doesNotContain("$", "*");
        StringBuilder data = new StringBuilder();
        for (int i = 0; i < raw.length(); i++) {
            data.append(raw.charAt(i) == '}' ? (char) (raw.charAt(++i) ^ 0x20) : raw.charAt(i));
        }
        if (data.indexOf("O") == 0 && data.indexOf("OK") != 0) {
            console.append(new String(HexFormat.of().parseHex(data.substring(1)), UTF_8));
            return reply();
        }
        return data.toString();
    }

    String ask(String packet) throws IOException {
        send(packet);
        return reply();
    }

    void stopAcknowledging() throws IOException {
        assertThat(ask("QStartNoAckMode")).isEqualTo("OK");
        acknowledged = false;
    }

    long register(int number) throws IOException {
        return Long.reverseBytes(HexFormat.fromHexDigitsToLong(ask("p%x".formatted(number))));
    }

    String monitor(String command) throws IOException {
        assertThat(ask("qRcmd," + hex(command))).isEqualTo("OK");
        return takeConsole();
    }

    String takeConsole() {
        String text = console.toString();
        console.setLength(0);
        return text;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
