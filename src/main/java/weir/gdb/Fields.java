package weir.gdb;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Takes a packet apart from left to right. Numbers are hexadecimal, and data is hexadecimal or escaped binary. */
final class Fields {
    /** The packet is malformed, or asks for something that is out of range. */
    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refused() {
            super(null, null, false, false);
        }
    }

    private static final char ESCAPE = '}';
    private static final int ESCAPE_MASK = 0x20;

    /** The marks of a frame, of an escape and of run-length encoding. */
    private static final String RESERVED = "$#}*";

    private final String packet;
    private int next;

    Fields(String packet) {
        this.packet = packet;
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new Refused();
        }
    }

    /** Binary data as a reply must carry it. */
    static String escaped(byte[] bytes, int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int i = from; i < to; i++) {
            char plain = (char) Byte.toUnsignedInt(bytes[i]);
            if (RESERVED.indexOf(plain) >= 0) {
                text.append(ESCAPE).append((char) (plain ^ ESCAPE_MASK));
            } else {
                text.append(plain);
            }
        }
        return text.toString();
    }

    /** One letter, or for a packet that starts with q, Q or v, a word. */
    String name() {
        next = Math.min(1, packet.length());
        if (next > 0 && "qQv".indexOf(packet.charAt(0)) >= 0) {
            while (!atEnd() && Character.isLetter(packet.charAt(next))) {
                next++;
            }
        }
        return packet.substring(0, next);
    }

    boolean atEnd() {
        return next == packet.length();
    }

    void end() {
        require(atEnd());
    }

    /** Passes the text if it comes next, and says whether it did. */
    boolean take(String text) {
        boolean found = packet.startsWith(text, next);
        next += found ? text.length() : 0;
        return found;
    }

    Fields after(String separator) {
        require(take(separator));
        return this;
    }

    /** Up to the separator or the end. */
    String upTo(char separator) {
        int start = next;
        int found = packet.indexOf(separator, start);
        next = found < 0 ? packet.length() : found;
        return packet.substring(start, next);
    }

    String rest() {
        String rest = packet.substring(next);
        next = packet.length();
        return rest;
    }

    /** Any 64 bits. */
    long number() {
        String digits = digits();
        require(!digits.isEmpty() && digits.length() <= 2 * Long.BYTES);
        return HexFormat.fromHexDigitsToLong(digits);
    }

    int number(int most) {
        long number = number();
        require(number >= 0 && number <= most);
        return (int) number;
    }

    /** A length or an offset for which less will do, as when a reply may be short. */
    int numberCutTo(int most) {
        long number = number();
        return number < 0 || number > most ? most : (int) number;
    }

    byte[] hexBytes() {
        String digits = digits();
        require(digits.length() % 2 == 0);
        return HexFormat.of().parseHex(digits);
    }

    /** The rest of the packet, with its escapes undone. */
    byte[] binary() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (!atEnd()) {
            int mask = take(String.valueOf(ESCAPE)) ? ESCAPE_MASK : 0;
            require(!atEnd());
            bytes.write(packet.charAt(next++) ^ mask);
        }
        return bytes.toByteArray();
    }

    private String digits() {
        int start = next;
        while (!atEnd() && HexFormat.isHexDigit(packet.charAt(next))) {
            next++;
        }
        return packet.substring(start, next);
    }
}
