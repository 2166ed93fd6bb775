package weir.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Turns the bytes of a text file into text, whichever editor saved it. */
public final class TextDecoder {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private TextDecoder() {}

    /** Reads UTF-8, UTF-16 or, failing those, Windows-1252. Every line end becomes a newline. */
    public static String decode(byte[] bytes) {
        String text = characters(bytes);
        if (text.startsWith(BYTE_ORDER_MARK)) {
            text = text.substring(1);
        }
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static String characters(byte[] bytes) {
        if (bytes.length >= 2 && bytes.length % 2 == 0) {
            // Without a mark, UTF-16 shows in the zero half of its first, ASCII, character.
            int first = bytes[0] & 0xff;
            int second = bytes[1] & 0xff;
            if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
                return new String(bytes, UTF_16LE);
            }
            if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
                return new String(bytes, UTF_16BE);
            }
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
