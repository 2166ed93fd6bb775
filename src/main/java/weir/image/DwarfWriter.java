package weir.image;

import static weir.image.Dwarf.AT_HIGH_PC;
import static weir.image.Dwarf.AT_LOW_PC;
import static weir.image.Dwarf.AT_NAME;
import static weir.image.Dwarf.AT_STMT_LIST;
import static weir.image.Dwarf.EXTENDED;
import static weir.image.Dwarf.FORM_ADDR;
import static weir.image.Dwarf.FORM_SEC_OFFSET;
import static weir.image.Dwarf.FORM_STRING;
import static weir.image.Dwarf.LIBRARY_DIRECTORY;
import static weir.image.Dwarf.LNE_END_SEQUENCE;
import static weir.image.Dwarf.LNE_SET_ADDRESS;
import static weir.image.Dwarf.LNS_ADVANCE_LINE;
import static weir.image.Dwarf.LNS_ADVANCE_PC;
import static weir.image.Dwarf.LNS_COPY;
import static weir.image.Dwarf.LNS_NEGATE_STMT;
import static weir.image.Dwarf.LNS_SET_FILE;
import static weir.image.Dwarf.TAG_COMPILE_UNIT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weir.image.LineTable.Row;

/**
 * Writes a line table as DWARF 4, in which the whole program is one compilation unit. The table is itself a program,
 * for a little machine whose registers are an address, a file and a line.
 */
final class DwarfWriter {
    private static final int VERSION = 4;
    private static final int UNIT_ABBREVIATION = 1;

    private final List<Row> rows;
    private final ByteWriter fileEntries = new ByteWriter();
    private final Map<String, Integer> fileNumbers = new HashMap<>();

    /** There must be at least one row. */
    DwarfWriter(LineTable lines) {
        rows = lines.rows();
    }

    /** The contents of .debug_abbrev: which attributes the unit has, and in what form. */
    ByteWriter abbreviations() {
        ByteWriter out = new ByteWriter().u8(UNIT_ABBREVIATION).u8(TAG_COMPILE_UNIT);
        out.u8(0); // no children
        out.u8(AT_NAME).u8(FORM_STRING);
        out.u8(AT_STMT_LIST).u8(FORM_SEC_OFFSET);
        out.u8(AT_LOW_PC).u8(FORM_ADDR);
        out.u8(AT_HIGH_PC).u8(FORM_ADDR);
        return out.u8(0).u8(0).u8(0); // the end of the attributes, and of the table
    }

    /** The contents of .debug_info, without which tools do not look at the line table. */
    ByteWriter info() {
        SourceFile first = rows.get(0).line().file();
        ByteWriter unit = new ByteWriter().u16(VERSION).u32(0).u8(Long.BYTES); // the abbreviations' offset
        unit.u8(UNIT_ABBREVIATION).string(path(first)).u32(0); // the line table's offset
        return withLength(
                unit.u64(rows.get(0).start()).u64(rows.get(rows.size() - 1).end()));
    }

    /** The contents of .debug_line. */
    ByteWriter lines() {
        ByteWriter program = new ByteWriter();
        List<Row> sequence = new ArrayList<>();
        for (Row row : rows) {
            if (!sequence.isEmpty() && sequence.get(sequence.size() - 1).end() != row.start()) {
                writeSequence(sequence, program);
                sequence.clear();
            }
            sequence.add(row);
        }
        writeSequence(sequence, program);
        return withLength(
                new ByteWriter().u16(VERSION).bytes(withLength(header())).bytes(program));
    }

    private ByteWriter header() {
        ByteWriter out = new ByteWriter();
        out.u8(1).u8(1); // addresses advance in bytes, with one operation an instruction
        out.u8(1); // rows start as statements
        out.u8(0).u8(1); // the range of lines for special opcodes, which are not used
        byte[] operandCounts = {0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1};
        out.u8(operandCounts.length + 1).bytes(operandCounts);
        return out.string(LIBRARY_DIRECTORY).u8(0).bytes(fileEntries).u8(0);
    }

    /** Rows with no gap between them. */
    private void writeSequence(List<Row> sequence, ByteWriter out) {
        int file = 1;
        long line = 1;
        boolean statement = true;
        out.u8(EXTENDED)
                .u8(1 + Long.BYTES)
                .u8(LNE_SET_ADDRESS)
                .u64(sequence.get(0).start());
        for (Row row : sequence) {
            int rowFile = number(row.line().file());
            if (rowFile != file) {
                file = rowFile;
                out.u8(LNS_SET_FILE).uleb(file);
            }
            if (row.statement() != statement) {
                statement = row.statement();
                out.u8(LNS_NEGATE_STMT);
            }
            out.u8(LNS_ADVANCE_LINE).sleb(row.line().number() - line);
            line = row.line().number();
            out.u8(LNS_COPY).u8(LNS_ADVANCE_PC).uleb(row.end() - row.start());
        }
        out.u8(EXTENDED).u8(1).u8(LNE_END_SEQUENCE);
    }

    private int number(SourceFile file) {
        Integer number = fileNumbers.get(path(file));
        if (number == null) {
            number = fileNumbers.size() + 1;
            fileNumbers.put(path(file), number);
            fileEntries.string(name(file)).u8(file.isBundled() ? 1 : 0); // its directory
            fileEntries.u8(0).u8(0); // no time, no size
        }
        return number;
    }

    private static String path(SourceFile file) {
        return file.isBundled() ? LIBRARY_DIRECTORY + "/" + name(file) : name(file);
    }

    /** An empty name would end the list of files, and a zero byte the name. */
    private static String name(SourceFile file) {
        return file.name().isEmpty() ? "?" : file.name().replace('\0', '?');
    }

    private static ByteWriter withLength(ByteWriter contents) {
        return new ByteWriter().u32(contents.size()).bytes(contents);
    }
}
