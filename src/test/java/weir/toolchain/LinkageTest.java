package weir.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import weir.image.Image;
import weir.machine.Program;
import weir.testing.Guest;

/** Which allocator each name leads to. All is in assembly, so no compiler is needed. */
class LinkageTest {
    private static final String BUMP = ".globl %1$s, %2$s\n%1$s: tail sbrk\n%2$s: ret\n";

    private final Workshop workshop = new Workshop();

    @AfterEach
    void close() {
        workshop.close();
    }

    /** The statements, which may be separated by semicolons, start on line 2. They exit with a0. */
    private Path program(String statements) {
        return workshop.write("main.s", "main:\n" + statements + "\ncall exit\n");
    }

    private void choose(String allocator) {
        workshop.options = BuildOptions.DEFAULT.withAllocator(
                workshop.write("mine.s", allocator).toString());
    }

    private Guest run(Path... files) {
        return Guest.run(
                Program.builder().allocator(workshop.options.allocator()).build(List.of(files)));
    }

    private static String fileOf(String symbol, Image image) {
        return image.lines()
                .lineAt(image.symbols().named(symbol).value())
                .file()
                .name();
    }

    @ParameterizedTest
    @EnumSource
    void everyFamilyServesTheProgramAndTheLibc(Family family) {
        choose(BUMP.formatted(family.malloc(), family.free()) + "main: unimp\n");

        Guest guest = run(program("li a0, 4; li a1, 6; call calloc; mv s0, a0; call strdup; sub a0, a0, s0"));

        assertThat(guest.status()).isEqualTo(24);
    }

    @Test
    void aFileWithBothSetsIsLeftAlone() {
        choose(BUMP.formatted("malloc", "free")
                + ".globl mm_init, mm_malloc, mm_free\nmm_init: mm_free: unimp\nmm_malloc: li a0, 9; ret\n");

        assertThat(run(program("li a0, 8; call malloc; call mm_malloc")).status())
                .isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nop                                  | it defines no malloc",
                ".globl mm_malloc; mm_malloc: ret     | it defines mm_malloc but not mm_free",
                ".globl freeAK; freeAK: ret           | it defines freeAK but not mAlloK",
                ".globl malloc; malloc: free: ret     | Its free is kept to the file. Add .globl free"
            })
    void anAllocatorNeedsAPairOfNames(String allocator, String message) {
        choose(allocator + "\n");

        assertThat(workshop.errors(program("nop")))
                .startsWith("mine.s: error: this cannot be the allocator")
                .contains(
                        message,
                        "malloc and free; mm_malloc and mm_free; myalloc and myfree; allocMem and freeMem; mAlloK and freeAK");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "realloc            | Define void *mm_realloc(void *, size_t), or size_t malloc_usable_size(void *)",
                "mm_realloc         | mine.s has no mm_realloc",
                "reallocarray       | needs",
                "malloc_usable_size | only it knows its blocks' sizes",
                "aligned_alloc      | Define one of memalign, aligned_alloc, posix_memalign",
                "posix_memalign     | mine.s has no aligned allocation"
            })
    void whatCannotBeSuppliedIsAnErrorWhereItIsUsed(String routine, String message) {
        choose(BUMP.formatted("mm_malloc", "mm_free"));

        assertThat(workshop.errors(program("call " + routine)))
                .startsWith("main.s:2:")
                .contains(routine, message);
    }

    @Test
    void anAllocatorThatCallsMallocIsWarnedOf() {
        choose(".globl myalloc, myfree\nmyalloc: tail malloc\nmyfree: ret\n");

        workshop.build(program("nop"));

        assertThat(workshop.warnings)
                .singleElement()
                .asString()
                .contains("it calls malloc, which now leads to its own myalloc");
    }

    @Test
    void aRegionMustHaveASize() {
        choose(BUMP.formatted("allocMem", "freeMem") + ".globl initMem\ninitMem: ret\n");
        workshop.options = workshop.options.withDefine("REGION_SIZE", "0");

        assertThat(workshop.errors(program("nop"))).contains("REGION_SIZE must be at least 1 byte");
    }

    @Test
    void aProgramsOwnMallocKeepsTheBundledAllocatorOut() {
        Path own = workshop.write("own.s", BUMP.formatted("malloc", "free"));

        Image image = workshop.build(program("call calloc"), own);

        assertThat(image.symbols().names()).contains("calloc").doesNotContain("heap_walk", "first_fit");
        assertThat(workshop.errors(program("call realloc"), own)).contains("own.s has no realloc");
        assertThat(workshop.errors(program("call free"), workshop.write("half.s", ".globl malloc\nmalloc: ret\n")))
                .contains("half.s has no free");
    }

    @ParameterizedTest
    @CsvSource({"mm_malloc, mm_free, mm_realloc", "myalloc, myfree, blocinfo"})
    void aProgramsOwnFamilyIsNotCompletedByAnother(String malloc, String free, String missing) {
        Path own = workshop.write("own.s", BUMP.formatted(malloc, free));

        assertThat(workshop.errors(program("call malloc; call " + missing), own))
                .contains("The program has its own " + malloc, "Define " + missing + " too.");
    }

    /** Blocks of 8 bytes lie a header and 8 bytes apart, which tells the allocators from each other. */
    @ParameterizedTest
    @CsvSource({
        "bump, myalloc, 32, explicit",
        "flagged, myalloc, 24, flagged",
        "bump, mm_malloc, 48, firstfit",
        "firstfit, allocMem, 24, region",
        "firstfit, mAlloK, 48, binned"
    })
    void furtherNamesLinkUnderAnyAllocator(String chosen, String name, int distance, String lender) {
        workshop.options = BuildOptions.DEFAULT.withAllocator(chosen);
        String setUp = name.equals("allocMem") ? "li a0, 4096; call initMem; " : "";
        Path alone =
                program(setUp + "li a0, 8; call %1$s; mv s0, a0; li a0, 8; call %1$s; sub a0, a0, s0".formatted(name));

        assertThat(run(alone).status()).isEqualTo(distance);
        assertThat(fileOf("heap_walk", workshop.build(alone))).isEqualTo("allocators/" + lender + ".s");

        Image mixed = workshop.build(program("call " + name + "; call strdup"));
        assertThat(List.of(fileOf("malloc", mixed), fileOf("heap_walk", mixed)))
                .containsOnly("allocators/" + chosen + ".s");
    }

    @Test
    void aSecondAllocatorKeepsAHeapOfItsOwn() {
        choose(BUMP.formatted("malloc", "free"));
        Path program = program("""
                li a0, 8; call malloc
                li a0, 40; call myalloc; mv s0, a0; call blocinfo
                mv a0, s0; call myfree
                li a0, 40; call malloc; sub s1, a0, s0
                li a0, 40; call myalloc; sub a0, a0, s0; add a0, a0, s1""");

        Guest guest = run(program);

        assertThat(guest.out()).contains("size 40, next 0");
        assertThat(guest.status()).isEqualTo(40);
        assertThat(workshop.build(program).symbols().named("heap_walk")).isNull();
    }

    @Test
    void anAllocatorMayBeBuiltOnAnothersFurtherNames() {
        choose(".globl malloc, free\nmalloc: tail myalloc\nfree: tail myfree\n");

        assertThat(run(program("li a0, 8; call malloc; mv s0, a0; li a0, 8; call malloc; sub a0, a0, s0"))
                        .status())
                .isEqualTo(24 + 8);
    }

    @Test
    void anUnusedAllocatorDoesNotDescribeTheHeap() {
        choose(BUMP.formatted("malloc", "free") + ".globl heap_walk\nheap_walk: ret\n");

        assertThat(fileOf("heap_walk", workshop.build(program("call myalloc; call printf"))))
                .isEqualTo("allocators/explicit.s");
    }
}
