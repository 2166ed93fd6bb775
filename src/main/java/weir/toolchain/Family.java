package weir.toolchain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sets of names that an allocator may go by: C's own, and those that courses use. */
public enum Family {
    STANDARD("malloc", "free", "calloc", "realloc", null, "firstfit"),
    MM("mm_malloc", "mm_free", "mm_calloc", "mm_realloc", "mm_init", "firstfit"),
    MYALLOC("myalloc", "myfree", null, null, null, "explicit", "blocinfo"),
    /** Its set-up takes the region's size, its sizes are not rounded, and its free gives -1 if it frees nothing. */
    REGION("allocMem", "freeMem", null, null, "initMem", "region", "dumpMem"),
    MALLOK("mAlloK", "freeAK", "cAlloK", "reAlloK", null, "binned", "malloc_stats");

    /** Every family but the standard one. */
    static final List<Family> OF_COURSES = List.of(MM, MYALLOC, REGION, MALLOK);

    /** These have no names but the standard ones. */
    static final List<String> ALIGNED = List.of("memalign", "aligned_alloc", "posix_memalign");

    static final String USABLE_SIZE = "malloc_usable_size";

    /** How an allocator describes its heap to the tools. */
    static final List<String> DESCRIPTION = List.of("heap_walk", "heap_fields");

    private final String malloc;
    private final String free;
    private final @Nullable String calloc;
    private final @Nullable String realloc;
    private final @Nullable String setUp;
    private final String bundled;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> printers;

    Family(
            String malloc,
            String free,
            @Nullable String calloc,
            @Nullable String realloc,
            @Nullable String setUp,
            String bundled,
            String... printers) {
        this.malloc = malloc;
        this.free = free;
        this.calloc = calloc;
        this.realloc = realloc;
        this.setUp = setUp;
        this.bundled = bundled;
        this.printers = List.of(printers);
    }

    public String malloc() {
        return malloc;
    }

    public String free() {
        return free;
    }

    /** Its name for the routine that C calls {@code standard}; null if it has no such routine. */
    public @Nullable String nameFor(String standard) {
        return switch (standard) {
            case "malloc" -> malloc;
            case "free" -> free;
            case "calloc" -> calloc;
            case "realloc" -> realloc;
            default -> this == STANDARD ? standard : null;
        };
    }

    /** The routine that must run before the first allocation; null if there is none. */
    public @Nullable String setUp() {
        return setUp;
    }

    /** The bundled allocator that lends these names to a program whose own allocator lacks them. */
    String bundled() {
        return bundled;
    }

    /** The routines that change the heap. */
    List<String> routines() {
        List<String> names = new ArrayList<>();
        for (String name : new String[] {setUp, malloc, free, calloc, realloc}) {
            if (name != null) {
                names.add(name);
            }
        }
        return names;
    }

    /** Those, and the ones that only look at it. */
    public List<String> names() {
        List<String> names = routines();
        names.addAll(printers);
        if (this == STANDARD) {
            names.addAll(ALIGNED);
            names.add(USABLE_SIZE);
        }
        return names;
    }
}
