package weir.image.variables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weir.image.ByteReader.Damaged;
import weir.image.DebugSections;
import weir.image.Image;

/** What the names of a C program mean at each address of its code. */
public final class Variables {
    /** Each comes before those inside it. */
    private final List<Block> blocks = new ArrayList<>();

    /** What a name means when the code in hand does not declare it. As in GDB, other files' statics count. */
    private final Block anywhere = new Block(Block.Kind.FILE, List.of(), null);

    /** Damaged sections give no variables, since a wrong value is worse than none. */
    public Variables(Image image) {
        List<BlockReader> sound = image.debugSections().stream()
                .flatMap(sections -> read(sections, image))
                .toList();
        sound.forEach(each -> blocks.addAll(each.blocks));
        sound.forEach(each -> each.exported.forEach(anywhere.variables::putIfAbsent));
        sound.forEach(each -> each.imported.forEach(anywhere.variables::putIfAbsent));
        for (Block block : blocks) {
            if (block.kind() == Block.Kind.FILE) {
                block.variables.forEach(anywhere.variables::putIfAbsent);
                block.types.forEach(anywhere.types::putIfAbsent);
            }
        }
        complete(sound.stream().flatMap(each -> each.structs.stream()).toList());
    }

    private static Stream<BlockReader> read(DebugSections sections, Image image) {
        try {
            return Stream.of(new BlockReader(sections, image.symbols()));
        } catch (Damaged e) {
            return Stream.empty();
        }
    }

    /** A file that only passes pointers to a struct about does not know its members, but another may. */
    private static void complete(List<Struct> structs) {
        Map<String, Struct> defined = new HashMap<>();
        structs.stream().filter(Struct::isComplete).forEach(struct -> defined.putIfAbsent(struct.name(), struct));
        for (Struct struct : structs) {
            if (!struct.isComplete()) {
                struct.defineAs(defined.getOrDefault(struct.name(), struct));
            }
        }
    }

    public boolean isEmpty() {
        return blocks.isEmpty();
    }

    /** The scopes that hold the address, from the innermost out to its file. None if nothing describes that code. */
    public List<Block> around(long pc) {
        Block innermost = null;
        for (Block block : blocks) {
            innermost = block.contains(pc) ? block : innermost;
        }
        List<Block> around = new ArrayList<>();
        for (Block block = innermost; block != null; block = block.outer) {
            around.add(block);
        }
        return around;
    }

    public @Nullable Variable named(String name, long pc) {
        return visible(pc)
                .filter(block -> block.variables.containsKey(name))
                .findFirst()
                .map(block -> block.variables.get(name))
                .orElse(null);
    }

    /** By a name such as {@code struct node}, or a typedef's. A variable hides a typedef of a scope further out. */
    public @Nullable Type type(String name, long pc) {
        return visible(pc)
                .filter(block -> block.types.containsKey(name) || block.variables.containsKey(name))
                .findFirst()
                .map(block -> block.types.get(name))
                .orElse(null);
    }

    /** All that {@link #named} finds there. */
    public List<String> names(long pc) {
        return visible(pc)
                .flatMap(block -> block.variables.keySet().stream())
                .distinct()
                .toList();
    }

    private Stream<Block> visible(long pc) {
        return Stream.concat(around(pc).stream(), Stream.of(anywhere));
    }
}
