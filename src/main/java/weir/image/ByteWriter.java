package weir.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Builds a part of a file from little-endian numbers and strings. */
final class ByteWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    int size() {
        return out.size();
    }

    byte[] toArray() {
        return out.toByteArray();
    }

    ByteWriter u8(long value) {
        out.write((int) value);
        return this;
    }

    ByteWriter u16(long value) {
        return u8(value).u8(value >> 8);
    }

    ByteWriter u32(long value) {
        return u16(value).u16(value >> 16);
    }

    ByteWriter u64(long value) {
        return u32(value).u32(value >> 32);
    }

    /** See {@link ByteReader#uleb}. */
    ByteWriter uleb(long value) {
        return value >>> 7 == 0 ? u8(value) : u8(value | 0x80).uleb(value >>> 7);
    }

    ByteWriter sleb(long value) {
        return value >= -0x40 && value < 0x40
                ? u8(value & 0x7f)
                : u8(value | 0x80).sleb(value >> 7);
    }

    ByteWriter bytes(ByteWriter other) {
        return bytes(other.toArray());
    }

    ByteWriter bytes(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    /** The text and a zero byte. */
    ByteWriter string(String text) {
        return bytes(text.getBytes(UTF_8)).u8(0);
    }
}
