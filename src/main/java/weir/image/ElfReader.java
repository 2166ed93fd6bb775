package weir.image;

import static weir.image.Elf.ET_CORE;
import static weir.image.Elf.ET_DYN;
import static weir.image.Elf.ET_EXEC;
import static weir.image.Elf.ET_REL;
import static weir.image.Elf.MAGIC;
import static weir.image.Elf.PF_W;
import static weir.image.Elf.PF_X;
import static weir.image.Elf.PROGRAM_HEADER_BYTES;
import static weir.image.Elf.PT_DYNAMIC;
import static weir.image.Elf.PT_INTERP;
import static weir.image.Elf.PT_LOAD;
import static weir.text.Numbers.hex;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import weir.text.Numbers;
import weir.text.Printable;
import weir.text.UserError;

/**
 * Reads a static RV64 executable. As on Linux, only the program headers decide whether it can run: sections,
 * symbols and lines are a help to people, and are left out if they are damaged.
 */
public final class ElfReader {
    /** A program stays below this address, which leaves the rest of user space to its mappings and its stack. */
    private static final long TOP = 1L << 37;

    private static final int PROGRAM_HEADERS_LIMIT = 64 << 10;

    private static final String LINK_STATICALLY = "give Weir the source files, or build it with " + ElfHeader.FLAGS;

    private final String name;
    private final byte[] bytes;
    private final ByteReader file;
    private final NavigableMap<Long, Segment> segments = new TreeMap<>();
    private long initialised;

    private ElfReader(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        this.file = new ByteReader(bytes);
    }

    public static boolean isElf(byte[] bytes) {
        return bytes.length >= Integer.BYTES && new ByteReader(bytes).u32() == MAGIC;
    }

    /** As {@link #read(String, byte[], Sources)}, with line numbers but not the text of the user's files. */
    public static Image read(String name, byte[] bytes) {
        return read(name, bytes, (directory, source) -> "");
    }

    /** Whatever is wrong with the file is a {@link UserError} that begins with its name. */
    public static Image read(String name, byte[] bytes, Sources sources) {
        return new ElfReader(name, bytes).image(sources);
    }

    private Image image(Sources sources) {
        if (!isElf(bytes)) {
            throw refusal("this is not an ELF file");
        }
        ElfHeader header = ElfHeader.read(name, file);
        checkType(header.type());
        readSegments(header.programHeaders());
        checkEntry(header.entry());
        ElfSections tables = ElfSections.read(file, header);
        List<Section> sections = tables.within(segments);
        return new Image(
                header.entry(),
                List.copyOf(segments.values()),
                sections,
                new SymbolTable(tables.symbols(), sections),
                DwarfReader.read(tables, sources),
                List.of(tables));
    }

    private void checkType(int type) {
        if (type != ET_EXEC) {
            throw switch (type) {
                case ET_REL ->
                    refusal("this is an object file, not yet a program;"
                            + " link it with riscv64-linux-gnu-ld, or give Weir the source files");
                case ET_DYN ->
                    refusal("this is a position-independent program or a shared library, and Weir loads static"
                            + " programs at fixed addresses; " + LINK_STATICALLY);
                case ET_CORE -> refusal("this is a core dump, not a program");
                default -> damaged("its type, " + type + ", is not that of a program");
            };
        }
    }

    private void readSegments(ElfHeader.Table table) {
        if (table.count() > 0 && table.entryBytes() != PROGRAM_HEADER_BYTES) {
            throw damaged("its program headers are " + table.entryBytes() + " bytes each, not " + PROGRAM_HEADER_BYTES);
        }
        if (!file.holds(table.offset(), table.bytes())) {
            throw damaged("it is cut short before the end of its program headers");
        }
        if (table.bytes() > PROGRAM_HEADERS_LIMIT) {
            throw damaged("it has " + Numbers.count(table.count(), "program header") + ", more than Linux accepts");
        }
        ByteReader headers = file.slice(table.offset(), table.bytes());
        while (headers.remaining() > 0) {
            ByteReader header = headers.take(PROGRAM_HEADER_BYTES);
            long type = header.u32();
            if (type == PT_INTERP || type == PT_DYNAMIC) {
                throw refusal("this program is linked dynamically, and Weir loads static ones; " + LINK_STATICALLY);
            }
            if (type == PT_LOAD) {
                load(header);
            }
        }
        if (segments.isEmpty()) {
            throw refusal("the ELF file has no code or data to load");
        }
    }

    private void load(ByteReader header) {
        long flags = header.u32();
        long offset = header.u64();
        long address = header.u64();
        header.u64(); // p_paddr
        long inFile = header.u64();
        long size = header.u64();
        if (Long.compareUnsigned(inFile, size) > 0) {
            throw damaged("the segment at " + hex(address) + " is larger in the file than in memory");
        }
        if (size == 0) {
            return;
        }
        checkPlace(address, size);
        if (inFile > 0 && !file.holds(offset, inFile)) {
            throw damaged("it is cut short before the end of the segment at " + hex(address));
        }
        initialised += inFile;
        if (initialised > Image.SIZE_LIMIT) {
            throw refusal("its code and data are larger than the limit of " + Numbers.size(Image.SIZE_LIMIT));
        }
        byte[] contents = inFile == 0 ? new byte[0] : Arrays.copyOfRange(bytes, (int) offset, (int) (offset + inFile));
        segments.put(address, new Segment(address, size, contents, (flags & PF_W) != 0, (flags & PF_X) != 0));
    }

    private void checkPlace(long address, long size) {
        if (address >= 0 && address < Image.BASE) {
            throw refusal("it has a segment at " + hex(address) + ", but memory below " + hex(Image.BASE)
                    + " stays unmapped to catch null pointers; link it at the linker's default address");
        }
        if (address < 0 || size < 0 || size > TOP - address) {
            throw refusal("the segment at " + hex(address) + " reaches past " + hex(TOP)
                    + ", the highest address for a program; make it smaller, or link it lower");
        }
        Map.Entry<Long, Segment> below = segments.lowerEntry(address + size);
        if (below != null && below.getValue().end() > address) {
            throw damaged("the segments at " + hex(below.getKey()) + " and " + hex(address) + " overlap");
        }
    }

    private void checkEntry(long entry) {
        Map.Entry<Long, Segment> around = segments.floorEntry(entry);
        if (around == null
                || entry >= around.getValue().end()
                || !around.getValue().executable()) {
            throw refusal("its entry point, " + hex(entry) + ", is not in its code;"
                    + " check that it defines a global _start in .text");
        }
    }

    private UserError damaged(String cause) {
        return refusal("the ELF file is damaged: " + cause + "; build or copy it again");
    }

    private UserError refusal(String message) {
        return new UserError(Printable.of(name) + ": " + message);
    }
}
