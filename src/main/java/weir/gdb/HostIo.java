package weir.gdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The {@code vFile} packets, over a file system that holds the program's executable and nothing else. */
final class HostIo {
    private static final int DESCRIPTOR = 3;
    private static final int READ_ONLY = 0;

    private static final String NO_SUCH_FILE = "F-1,2";
    private static final String BAD_DESCRIPTOR = "F-1,9";
    private static final String NOT_ALLOWED = "F-1,d";

    // The protocol's struct stat, which is big-endian.
    private static final int STAT_BYTES = 64;
    private static final int STAT_MODE = 8;
    private static final int STAT_SIZE = 28;
    private static final int READABLE_FILE = 0100555;

    private final byte[] path;
    private final byte[] contents;

    HostIo(Executable executable) {
        this.path = executable.path().getBytes(UTF_8);
        this.contents = executable.bytes();
    }

    byte[] path() {
        return path;
    }

    String serve(Fields fields) {
        return switch (fields.after(":").upTo(':')) {
            case "setfs" -> "F0";
            case "open" -> open(fields.after(":"));
            case "pread" -> isOurs(fields) ? read(fields) : BAD_DESCRIPTOR;
            case "fstat" -> isOurs(fields) ? status() : BAD_DESCRIPTOR;
            case "close" -> isOurs(fields) ? "F0" : BAD_DESCRIPTOR;
            case "pwrite", "unlink" -> NOT_ALLOWED;
            default -> Connection.UNKNOWN;
        };
    }

    private String open(Fields fields) {
        byte[] wanted = fields.hexBytes();
        long flags = fields.after(",").number();
        if (!Arrays.equals(wanted, path)) {
            return NO_SUCH_FILE;
        }
        return flags == READ_ONLY ? "F" + DESCRIPTOR : NOT_ALLOWED;
    }

    private static boolean isOurs(Fields fields) {
        return fields.after(":").number() == DESCRIPTOR;
    }

    private String read(Fields fields) {
        int count = fields.after(",").numberCutTo(Connection.PACKET_SIZE / 2);
        int from = fields.after(",").numberCutTo(contents.length);
        fields.end();
        return attached(contents, from, Math.min(from + count, contents.length));
    }

    private String status() {
        ByteBuffer stat =
                ByteBuffer.allocate(STAT_BYTES).putInt(STAT_MODE, READABLE_FILE).putLong(STAT_SIZE, contents.length);
        return attached(stat.array(), 0, STAT_BYTES);
    }

    private static String attached(byte[] bytes, int from, int to) {
        return "F" + Integer.toHexString(to - from) + ";" + Fields.escaped(bytes, from, to);
    }
}
