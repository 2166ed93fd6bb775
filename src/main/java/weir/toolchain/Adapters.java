package weir.toolchain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weir.asm.Archive;
import weir.asm.Assembler;
import weir.asm.Includes;
import weir.asm.ObjectFile;
import weir.asm.SymbolEditor;
import weir.image.SourceFile;
import weir.text.Printable;

/**
 * Completes the user's allocator with the patterns in {@code programs/allocators/adapters}. What cannot be supplied
 * safely is withheld, so that no other allocator's routine is ever run on its blocks.
 */
final class Adapters {
    static final String FOLDER = Bundled.ALLOCATORS + "adapters/";

    private static final String WRAP = "__wrap_";

    private final Set<String> defined;
    private final List<ObjectFile> members = new ArrayList<>();
    private final Map<String, String> redirections = new HashMap<>();
    private final Map<String, String> withheld = new HashMap<>();

    /** Takes the names that the user's files define. */
    Adapters(Set<String> defined) {
        this.defined = defined;
    }

    Archive archive() {
        return Library.of(members);
    }

    /** Where the program's calls must go instead, so that the allocator is set up once. */
    Map<String, String> redirections() {
        return redirections;
    }

    /** Each name that must stay undefined, and what to tell a user who needs it. */
    Map<String, String> withheld() {
        return withheld;
    }

    /** Sends the program's calls past a check that {@code init} has run. */
    void setUpOnFirstUse(Family family, String init, Map<String, String> settings) {
        add("set_up.s", settings, Map.of("course_init", init, "asked_init", WRAP + init));
        redirections.put(init, WRAP + init);
        for (String name : family.routines()) {
            if (defined.contains(name) && !name.equals(init) && !name.equals(family.free())) {
                guard(WRAP + name, name);
                redirections.put(name, WRAP + name);
            }
        }
    }

    void guard(String name, String routine) {
        add("guard.s", Map.of(), Map.of("guard", name, "routine", routine));
    }

    /** Gives a course's allocator the standard names, and those of its own that it has left out. */
    void addStandardNames(Family family) {
        // A course's allocMem often takes an int.
        Map<String, String> sizes = family == Family.REGION ? Map.of("GRAIN", "8", "SIZE_BITS", "31") : Map.of();
        add("malloc.s", sizes, Map.of("course_malloc", entry(family.malloc()), "course_free", family.free()));
        for (String standard : List.of("calloc", "realloc")) {
            String name = family.nameFor(standard);
            if (name != null && defined.contains(name)) {
                add(standard + ".s", Map.of(), Map.of("course_" + standard, entry(name)));
            } else if (name != null) {
                alias(name, standard);
            }
        }
    }

    /** Where a call of the routine must go. */
    String entry(String routine) {
        return redirections.getOrDefault(routine, routine);
    }

    /**
     * Decides which of the routines in {@code allocators/common} suit the allocator. Their calloc always does.
     *
     * @param owner who defines it, for messages
     */
    void supplyTheRest(Family family, String owner) {
        String lacks = "The allocator in " + Printable.of(owner) + " has no ";
        String size = "size_t " + Family.USABLE_SIZE + "(void *)";
        if (!defined.contains(family.free())) {
            withheld.put("free", lacks + "free, and no other can take its blocks back. Define void free(void *).");
        }
        if (!defined.contains(Family.USABLE_SIZE)) {
            withheld.put(
                    Family.USABLE_SIZE,
                    lacks + Family.USABLE_SIZE + ", and only it knows its blocks' sizes. Define " + size + ".");
            String own = family.nameFor("realloc");
            String realloc = own == null ? "realloc" : own;
            if (!defined.contains(realloc) && !defined.contains("realloc")) {
                String advice = lacks + realloc + ", and Weir cannot supply one without knowing how much to copy.\n"
                        + "  Define void *" + realloc + "(void *, size_t), or " + size + " to give a block's size.";
                withheld.put("realloc", advice);
                withheld.put(realloc, advice);
            }
        }
        supplyAligned(lacks);
    }

    /** The common ones rest on memalign, and that on the allocator's __carve. */
    private void supplyAligned(String lacks) {
        if (Collections.disjoint(defined, Family.ALIGNED) && !defined.contains("__carve")) {
            for (String name : Family.ALIGNED) {
                withheld.put(
                        name,
                        lacks + "aligned allocation, and its free would not know an address that Weir had"
                                + " rounded up.\n  Define one of " + String.join(", ", Family.ALIGNED)
                                + "; Weir supplies the others.");
            }
        } else if (defined.contains("aligned_alloc")) {
            alias("memalign", "aligned_alloc");
        } else if (defined.contains("posix_memalign")) {
            add("memalign.s", Map.of(), Map.of());
        }
    }

    /** For a family of which the user has defined malloc and free. If it was adapted, it has all of its routines. */
    void withholdTheRest(Family family, boolean adapted) {
        List<String> names = family.names();
        if (adapted) {
            names.removeAll(family.routines());
        }
        if (defined.containsAll(Family.DESCRIPTION)) {
            names.remove("blocinfo"); // the common one needs no more
        }
        for (String name : names) {
            withheld.putIfAbsent(
                    name,
                    "The program has its own " + family.malloc() + ", whose blocks no other allocator's " + name
                            + " would know. Define " + name + " too.");
        }
    }

    private void alias(String name, String routine) {
        if (!defined.contains(name)) {
            add("alias.s", Map.of(), Map.of("alias", name, "routine", routine));
        }
    }

    private void add(String pattern, Map<String, String> settings, Map<String, String> names) {
        ObjectFile object = new Assembler(settings, Includes.NONE).assemble(SourceFile.bundled(FOLDER + pattern));
        members.add(SymbolEditor.rename(object, names));
    }
}
