package weir.asm;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weir.asm.LinkedFile.Definition;
import weir.asm.object.InputSection;
import weir.asm.object.ObjectCode;
import weir.asm.object.ObjectSymbol;
import weir.asm.object.Relocation;
import weir.image.ByteReader;
import weir.image.DebugSections;

/**
 * One file's DWARF, assembled and relocated when it is first read. It is most of what a compiler writes and only a
 * debugger wants it, so a plain run skips it. Each file's sections stay apart, and so start at offset 0.
 */
final class LinkedDebugSections implements DebugSections {
    private final LinkedFile file;
    private final Assembler.Rerun rerun;
    private final Resolution resolution;
    private @Nullable Map<String, byte[]> contents;

    LinkedDebugSections(LinkedFile file, Assembler.Rerun rerun, Resolution resolution) {
        this.file = file;
        this.rerun = rerun;
        this.resolution = resolution;
    }

    @Override
    public synchronized ByteReader named(String name) {
        if (contents == null) {
            ObjectCode code = rerun.withDebugSections();
            contents = code == null ? Map.of() : relocated(code);
        }
        return new ByteReader(contents.getOrDefault(name, new byte[0]));
    }

    private Map<String, byte[]> relocated(ObjectCode code) {
        Map<String, Long> starts = new HashMap<>();
        for (int i = 0; i < file.addresses.length; i++) {
            starts.put(file.sections().get(i).name(), file.addresses[i]);
        }
        Set<String> externals = file.symbols().stream()
                .filter(symbol -> symbol.binding().isExternal())
                .map(ObjectSymbol::name)
                .collect(Collectors.toSet());
        long[] addresses = code.symbols().stream()
                .mapToLong(
                        symbol -> externals.contains(symbol.name()) ? global(symbol.name()) : own(symbol, code, starts))
                .toArray();
        Map<String, byte[]> sections = new HashMap<>();
        for (InputSection section : code.sections()) {
            if (section.kind() == InputSection.Kind.DEBUG) {
                for (Relocation relocation : section.relocations()) {
                    long plus = relocation.plus() == Relocation.NONE ? 0 : addresses[relocation.plus()];
                    long minus = relocation.minus() == Relocation.NONE ? 0 : addresses[relocation.minus()];
                    relocation
                            .slot()
                            .fill(section.bytes(), (int) relocation.offset(), plus - minus + relocation.addend());
                }
                sections.put(section.name(), section.bytes());
            }
        }
        return sections;
    }

    /** As with GNU ld, what is not in the program is at address 0. */
    private long global(String name) {
        Definition global = resolution.global(name);
        return global == null ? 0 : global.address();
    }

    /** Also for a global that {@link SymbolEditor} has renamed or hidden. */
    private static long own(ObjectSymbol symbol, ObjectCode code, Map<String, Long> starts) {
        return symbol.section() < 0
                ? 0
                : starts.getOrDefault(code.sections().get(symbol.section()).name(), 0L) + symbol.value();
    }
}
