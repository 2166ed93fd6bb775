package weir.asm.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Locale;

/** The values of numbers, strings and character constants. */
public final class Literals {
    private static final int LONGEST_NUMBER = 200;
    private static final String ESCAPE_LETTERS = "bfnrtv";
    private static final String ESCAPE_VALUES = "\b\f\n\r\t\013";

    private Literals() {}

    static long number(String text) {
        if (text.length() < 19 && text.charAt(0) != '0' && Characters.isNumeral(text)) {
            return Long.parseLong(text);
        }
        BigInteger value = wideNumber(text);
        if (value.bitLength() > Long.SIZE) {
            throw new Problem(Problem.shown(text) + " does not fit in 64 bits", "Only .octa takes a wider number.");
        }
        return value.longValue();
    }

    /** Decimal, or octal after 0, binary after 0b, hexadecimal after 0x. C's suffixes U and L are ignored. */
    public static BigInteger wideNumber(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        int end = lower.length();
        while (end > 1 && (lower.charAt(end - 1) == 'u' || lower.charAt(end - 1) == 'l')) {
            end--;
        }
        int radix = lower.startsWith("0x") ? 16 : lower.startsWith("0b") ? 2 : lower.startsWith("0") ? 8 : 10;
        String digits = lower.substring(radix == 16 || radix == 2 ? 2 : 0, end);
        boolean valid = !digits.isEmpty() && digits.length() <= LONGEST_NUMBER;
        for (int i = 0; valid && i < digits.length(); i++) {
            valid = digit(digits.charAt(i), radix) >= 0;
        }
        if (valid) {
            return new BigInteger(digits, radix);
        }
        String advice = "Write 42, 0x2a, 0b101010 or 052. A name cannot start with a digit.";
        if (radix == 8 && Characters.isNumeral(digits)) {
            advice = "A leading 0 makes a number octal; remove it.";
        } else if (digits.indexOf('.') >= 0) {
            advice = "Only .float and .double take fractions.";
        }
        throw new Problem(Problem.shown(text) + " is not a whole number", advice);
    }

    /** Takes {@code 'a'}, {@code 'a} or {@code '\n'}. GNU as has no numeric escapes here, so {@code '\0'} is 48. */
    static long character(String text) {
        boolean escaped = text.charAt(1) == '\\' && text.length() > 2;
        int c = text.codePointAt(escaped ? 2 : 1);
        if (c > 0x7f) {
            throw new Problem(
                    "a character constant holds one byte, and this character needs more",
                    "Put it in a string, or write its number.");
        }
        return escaped && c != 'v' ? escape((char) c) : c;
    }

    /** Whether the text is exactly one closed string. */
    public static boolean isString(String text) {
        int end = 1;
        while (end < text.length() && text.charAt(end) != '"') {
            end += text.charAt(end) == '\\' ? 2 : 1;
        }
        return text.startsWith("\"") && end == text.length() - 1;
    }

    /** What a string says; any other text is left as it is. */
    public static String unquoted(String text) {
        if (!isString(text)) {
            return text;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        appendString(text, bytes);
        return bytes.toString(UTF_8);
    }

    /** Appends the UTF-8 bytes of a closed string, with its escapes replaced. */
    static void appendString(String quoted, ByteArrayOutputStream out) {
        byte[] text = quoted.getBytes(UTF_8);
        int i = 1;
        while (i < text.length - 1) {
            int c = text[i++];
            if (c != '\\') {
                out.write(c);
            } else if (text[i] == 'x' || text[i] == 'X') {
                int value = 0;
                while (digit(text[++i], 16) >= 0) {
                    value = value * 16 + digit(text[i], 16);
                }
                out.write(value);
            } else if (digit(text[i], 10) >= 0) {
                int value = 0;
                for (int end = i + 3; i < end && digit(text[i], 10) >= 0; i++) {
                    value = value * 8 + digit(text[i], 10);
                }
                out.write(value);
            } else {
                out.write(escape((char) text[i++]));
            }
        }
    }

    private static char escape(char letter) {
        int index = ESCAPE_LETTERS.indexOf(letter);
        return index < 0 ? letter : ESCAPE_VALUES.charAt(index);
    }

    private static int digit(int c, int radix) {
        return c >= '0' && c <= 'z' ? Character.digit(c, radix) : -1;
    }
}
