package weir.debug.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import weir.debug.view.Line;
import weir.heap.Block;
import weir.heap.HeapLayout;
import weir.heap.HeapStatistics;
import weir.machine.Program;
import weir.testing.Guest;

/** The views of a sound heap. The sizes follow from each allocator's documented header and alignment. */
class HeapViewsTest {
    static final List<String> VIEWS = List.of(
            "heap all",
            "heap map",
            "heap map zoom 1",
            "heap map zoom 1M",
            "heap lists",
            "heap stats",
            "heap block $s3");

    /** Under firstfit: payloads of 32, 112 (free), 304, 1,008 (free) and 16, each after a header of 32. */
    private static final String FIVE =
            "s1 malloc 20, s2 malloc 100, s3 calloc 30 10, s4 malloc 1000, s5 malloc 8, - free s2, - free s4";

    private static final Map<String, Long> HEADERS = Map.of(
            "bump",
            0L,
            "flagged",
            16L,
            "implicit",
            16L,
            "explicit",
            24L,
            "linked",
            32L,
            "splitmerge",
            32L,
            "region",
            16L,
            "firstfit",
            32L,
            "binned",
            40L);

    /** No heap_walk. It gives out the bytes of an array, 8 apart. */
    private static final String PLAIN_ALLOCATOR = """
                    .globl  malloc, free
            malloc: ld      t0, taken
                    add     t1, t0, a0
                    addi    t1, t1, 8
                    sd      t1, taken, t2
                    la      a0, pool
                    add     a0, a0, t0
            free:   ret
                    .bss
            taken:  .zero   8
                    .type   pool, @object
            pool:   .zero   2048
                    .size   pool, 2048
            """;

    @ParameterizedTest
    @MethodSource("weir.debug.command.HeapScene#allocators")
    void everyAllocatorIsAccountedFor(String allocator) {
        HeapScene scene = HeapScene.after(allocator, FIVE + ", s6 memalign 256 10, s7 malloc 300000");
        HeapLayout heap = scene.layout();
        HeapStatistics stats = HeapStatistics.of(heap);
        assertThat(heap.damage()).isNull();
        assertThat(stats.requested()).isEqualTo(20 + 300 + 8 + 10 + 300_000);
        assertThat(stats.footprint())
                .isEqualTo(scene.debugging.debugger.process().footprint());
        assertThat(heap.lists()).allMatch(list -> list.unreached().isEmpty() && list.head() != 0);
        if (HEADERS.containsKey(allocator)) {
            assertThat(stats.headers())
                    .isEqualTo(HEADERS.get(allocator) * heap.blocks().size());
        }
        assertThat(scene.words("heap by 5")).contains(scene.hex("$s3"), " 300 used main at test.s:5 ", "1 of ");
        assertThat(scene.words("heap block $s6 + 9")).contains("is 9 bytes into its payload", "by memalign");
    }

    @ParameterizedTest
    @MethodSource("weir.debug.command.HeapScene#allocators")
    void lookingFitsTheScreenAndChangesNothing(String allocator) {
        HeapScene blind = HeapScene.after(allocator, FIVE);
        HeapScene watched = HeapScene.before(allocator, FIVE);
        for (int call = 0; call < 7; call++) {
            assertThat(watched.type("next")).containsOnlyOnce("  heap: ");
            for (String view : VIEWS) {
                assertThat(watched.type(view).lines())
                        .allMatch(line -> line.length() <= Line.WIDTH && !line.contains("Damaged"));
            }
        }
        watched.finish();
        for (String view : List.of("stats", "tlb", "pagetable", "heap")) {
            assertThat(watched.type(view)).isEqualTo(blind.type(view));
        }
    }

    @Test
    void theListHasEverySizeAndEndsAtNoMansLand() {
        HeapScene scene = HeapScene.after("firstfit", FIVE);
        assertThat(scene.words("heap"))
                .contains(scene.hex("$s1 - 32") + " 32 " + scene.hex("$s1") + " 32 20 used main at test.s:3")
                .contains(scene.hex("$s1 + 32") + " 32 " + scene.hex("$s1 + 64") + " 112 free 0x")
                .contains("3 blocks (352 bytes) used, 2 blocks (1,120 bytes) free, and 160 bytes of headers.")
                .contains("1,632 bytes above the heap's start", ": 2,464 bytes that are mapped");
    }

    @ParameterizedTest
    @CsvSource({
        "used, 1 3 5",
        "free, 2 4",
        "free min 113, 4",
        "min 32 max 304, 1 2 3",
        "from $s2 + 111 to $s4 - 32, 2 3",
        "by test.s:7, 5",
        "by main max 100, 1 5",
        "by 4, ''"
    })
    void filtersChooseBlocks(String filter, String expected) {
        HeapScene scene = HeapScene.after("firstfit", FIVE);
        String shown = scene.words("heap " + filter);
        assertThat(List.of("1", "2", "3", "4", "5").stream()
                        .filter(register -> shown.contains(" 32 " + scene.hex("$s" + register))))
                .containsExactly(expected.isEmpty() ? new String[0] : expected.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "heap huge, usage: heap [",
        "heap min, usage: heap [",
        "heap min 1 min 2, usage: heap [",
        "heap min lots, is not a size",
        "heap by nobody, nobody",
        "heap map zoom 24, a power of two",
        "heap map zoom 0, a power of two",
        "heap block, usage: heap block",
        "heap lists some, usage: heap lists",
        "catch malloc 5, usage: catch malloc"
    })
    void misuseIsExplained(String command, String complaint) {
        assertThat(HeapScene.after("firstfit", FIVE).debugging.refuse(command)).contains(complaint);
    }

    @Test
    void anEmptyLineGoesOnUntilEveryBlockHasBeenShownOnce() {
        HeapScene scene = HeapScene.after("firstfit", "s1 malloc 5000" + ", s1 malloc 5000".repeat(99));
        for (String view : List.of("heap used", "heap map zoom 64")) {
            List<String> rows = new ArrayList<>();
            int screens = 0;
            for (String next = view; !next.isEmpty(); next = scene.debugging.session.repetition()) {
                scene.type(next).lines().filter(line -> line.startsWith("0x")).forEach(rows::add);
                screens++;
            }
            assertThat(screens).isGreaterThan(2);
            assertThat(rows)
                    .hasSizeGreaterThanOrEqualTo(100)
                    .isEqualTo(scene.type(view + " all")
                            .lines()
                            .filter(line -> line.startsWith("0x"))
                            .toList());
        }
    }

    @Test
    void theMapShowsEachByteForWhatItIs() {
        HeapScene scene = HeapScene.after("firstfit", FIVE);
        // Headers are at 0, 64, 208, 544 and 1,584, and the break is at 1,632.
        assertThat(scene.type("heap map"))
                .contains("|HH.H####H" + ".".repeat(15) + "HH" + "~".repeat(38) + "|", "closer");
        assertThat(scene.type("heap map to $s1 zoom 4"))
                .contains("|HHHHHHHH#####+++HHHHHHHH" + ".".repeat(28) + "HHHHHHHH####|");
    }

    @Test
    void untouchedPagesAreFoldedHoweverManyTheyAre() {
        assertThat(HeapScene.after("flagged", "s1 malloc 40944").type("heap map"))
                .contains("|H" + "#".repeat(63) + "|\n", "|" + "_".repeat(64) + "| 9 pages, payload\n");
        // 64 GiB that cannot be touched: PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS.
        assertThat(HeapScene.after("flagged", "s1 mmap 0 0x1000000000 0 0x22 -1 0")
                        .type("heap map zoom 1"))
                .contains("| 1,073,741,824 rows");
    }

    @Test
    void theStatisticsFollowTheirDefinitions() {
        assertThat(HeapScene.after("firstfit", FIVE).words("heap stats"))
                .contains("requested 328 20.1%", "padding 24 1.5%", "headers 160 9.8%", "free 1,120 68.6%")
                .contains("other 0 0.0%", "footprint 1,632 100.0%", "utilisation 20.1%", "overhead 9.8%")
                .contains("internal fragmentation 6.8%", "external fragmentation 10.0%", "largest free block 1,008");
    }

    @Test
    void aBlockShowsItsFieldsAndNeighbours() {
        HeapScene scene = HeapScene.after("firstfit", FIVE);
        String before = scene.hex("$s2 - 32");
        assertThat(scene.words("heap block $s3 + 302"))
                .contains("used, 304 bytes (300 requested) after a header of 32", "in its padding, 2 bytes after")
                .contains("+0 previous " + before + " -> " + before + ", free, 112 bytes", "+24 size 304")
                .contains("After: " + scene.hex("$s4 - 32") + ", free, 1,008 bytes", "calloc", "#0 main at test.s:5");
        assertThat(scene.words("heap block $s3 - 20")).contains("12 bytes into its header, in the field next");
        assertThat(scene.words("heap block $brk + 3")).contains("no man's land, 3 bytes past the break");
        assertThat(scene.words("heap block $sp")).contains("in the stack");
        assertThat(scene.words("heap block -1")).contains("nothing is mapped there");
    }

    @Test
    void listsComeInTheOrderOfTheirLinks() {
        HeapScene explicit = HeapScene.after("explicit", FIVE);
        assertThat(explicit.words("heap lists"))
                .contains("-> " + explicit.hex("$s4 - 24") + " (1,000 free) -> " + explicit.hex("$s2 - 24")
                        + " (104 free) -> NULL");
        // 104 / 8 = 13, and floor(log2(1000)) + 55 = 64.
        HeapScene binned = HeapScene.after("binned", FIVE);
        assertThat(binned.words("heap lists")).contains("List 13: 1 block, 104 free", "List 64: 1 block, 1,000 free");
        assertThat(binned.words("heap lists 13")).doesNotContain("List 64");
        assertThat(HeapScene.after("implicit", FIVE).type("heap lists")).isEqualTo("No block is on a list.\n");
    }

    /** Three nodes have only one red-black shape that is balanced: the middle size at the root. */
    @Test
    void twoLinksMakeATree() {
        HeapScene scene = HeapScene.after("tree", FIVE);
        assertThat(scene.type("heap lists"))
                .contains("3 blocks", "2 levels", scene.hex("$s4 - 16") + " (1,000 free)\n")
                .contains("  |-- left " + scene.hex("$s2 - 16") + " (104 free) red\n  `-- right ");
    }

    @Test
    void aLargeTreeShowsItsTopLevelsWhole() {
        StringBuilder calls = new StringBuilder("s1 malloc 40");
        // Each round frees a block smaller than any later request, so that none is reused.
        for (int size = 56; size < 56 + 8 * 100; size += 8) {
            calls.append(", s1 malloc " + size + ", s2 malloc " + size + ", - free s1");
        }
        String shown = HeapScene.after("tree", calls.toString()).type("heap lists");
        // A red-black tree of 101 nodes has its top 4 levels full: 15 nodes.
        long rows = shown.lines().filter(line -> line.contains(" free)")).count();
        assertThat(rows).isBetween(15L, 40L);
        assertThat(shown).contains("101 blocks", "\n  |-- left", "\n  `-- right", (101 - rows) + " more blocks");
    }

    @Test
    void withoutAWalkTheCallsRevealTheBlocks(@TempDir Path folder) throws IOException {
        String allocator =
                Files.writeString(folder.resolve("plain.s"), PLAIN_ALLOCATOR).toString();
        HeapScene scene = HeapScene.after(allocator, "s1 malloc 24, s2 malloc 104, s3 malloc 384, - free s2");
        assertThat(scene.words("heap"))
                .contains(scene.hex("$s1 + 24") + " (a gap of 120 bytes) " + scene.hex("$s3") + " ? ")
                .contains("no heap_walk", "Static memory", "2,048 bytes, with 2 blocks");
        assertThat(scene.words("heap stats")).contains("requested 408 19.9%", "other 1,640", "unknown");
        assertThat(scene.words("heap lists")).contains("cannot be seen");
        assertThat(scene.words("heap block $s2")).contains("in a gap", "a gap of 112 bytes, then " + scene.hex("$s3"));

        Path twice = Files.writeString(folder.resolve("twice.s"), PLAIN_ALLOCATOR.replace("t0, a0\n", "t0, zero\n"));
        HeapScene overlapping = HeapScene.after(twice.toString(), "s1 malloc 24, s2 malloc 24");
        assertThat(overlapping.words("heap")).contains("Damaged: the block at " + overlapping.hex("$s1") + " overlaps");
    }

    @Test
    void aSecondAllocatorsBlocksAreNotDamage() {
        HeapScene scene = HeapScene.after("firstfit", "s1 malloc 20, s2 mAlloK 100, s3 mAlloK 100, - freeAK s3");
        assertThat(scene.layout().damage()).isNull();
        assertThat(scene.layout().blocks()).map(Block::walked).containsExactly(true, false);
    }

    @Test
    void aBlockIsBlamedOnTheUsersLineAndNotTheLibrarys() {
        Program program = Guest.assembly("""
                        .globl  main
                main:   la      a0, text
                        call    strdup
                        ebreak
                        .data
                text:   .asciz  "hello"
                """);
        assertThat(new Debugging(Guest.machine(program)).type("run", "heap")).contains(" 6  used   main at test.s:3");
    }
}
