package weir.asm.object;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weir.image.LineTable;
import weir.image.SourceFile;
import weir.image.SourceLine;

/**
 * Writes object code for {@link ObjectReader}: a length, then every field in order, with numbers in LEB128. The form
 * has no version, because only the build that wrote it reads it.
 */
@SuppressWarnings("EnumOrdinal")
public final class ObjectWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Map<SourceFile, Integer> files = new HashMap<>();

    private ObjectWriter() {}

    public static void write(ObjectCode code, DataOutput destination) throws IOException {
        ObjectWriter writer = new ObjectWriter();
        writer.code(code);
        destination.writeInt(writer.out.size());
        destination.write(writer.out.toByteArray());
    }

    private void code(ObjectCode code) {
        string(code.name());
        number(code.sections().size());
        for (InputSection section : code.sections()) {
            section(section);
        }
        number(code.symbols().size());
        for (ObjectSymbol symbol : code.symbols()) {
            string(symbol.name());
            number(symbol.binding().ordinal());
            number(symbol.section());
            number(symbol.value());
            number(symbol.size());
            number(symbol.kind().ordinal());
            line(symbol.line());
        }
    }

    private void section(InputSection section) {
        string(section.name());
        number(section.kind().ordinal());
        number(section.alignment());
        number(section.size());
        bytes(section.bytes());
        number(section.relocations().size());
        for (Relocation relocation : section.relocations()) {
            number(relocation.offset());
            number(relocation.slot().ordinal());
            number(relocation.plus());
            number(relocation.minus());
            number(relocation.addend());
            number(relocation.viaGot() ? 1 : 0);
            line(relocation.line());
        }
        number(section.lines().rows().size());
        long end = 0;
        for (LineTable.Row row : section.lines().rows()) {
            number(row.start() - end);
            number(row.end() - row.start());
            line(row.line());
            number(row.statement() ? 1 : 0);
            end = row.end();
        }
    }

    /** A file is spelt out where its number first appears. */
    private void line(@Nullable SourceLine line) {
        if (line == null) {
            number(-1);
            return;
        }
        SourceFile file = line.file();
        Integer known = files.putIfAbsent(file, files.size());
        number(known == null ? files.size() - 1 : known);
        if (known == null) {
            string(file.name());
            number(file.isBundled() ? 1 : 0);
            if (!file.isBundled()) {
                string(file.text());
            }
        }
        number(line.number());
    }

    private void string(String text) {
        bytes(text.getBytes(UTF_8));
    }

    private void bytes(byte[] bytes) {
        number(bytes.length);
        out.writeBytes(bytes);
    }

    private void number(long value) {
        out.writeBytes(Leb128.encode(value, true, 1));
    }
}
