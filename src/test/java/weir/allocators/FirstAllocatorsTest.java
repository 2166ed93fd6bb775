package weir.allocators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weir.testing.Guest;

/** The rules of bump, flagged, implicit and explicit, and those that linked and splitmerge share with them. */
class FirstAllocatorsTest {
    @Test
    void bumpMovesTheBreakByTheRequestAndPadsTheNext() {
        Caller heap = new Caller("bump", "");
        assertThat(heap.malloc(5)).isEqualTo(heap.base());
        assertThat(heap.grown()).isEqualTo(5);
        heap.free(heap.base());
        assertThat(heap.malloc(3)).isEqualTo(heap.base() + 8);
        assertThat(heap.brkCalls()).isEqualTo(2);
        assertThat(heap.blocks()).containsExactly("0: 0+11 used on -1");
    }

    /** Copying the new size would read the new block too, and repeat the old bytes all through it. */
    @Test
    void bumpCopiesOnlyWhatLiesBelowTheNewBlock() {
        Caller heap = new Caller("bump", "");
        long old = heap.call("memset", heap.malloc(8), 0xff, 8);
        long moved = heap.call("realloc", old, 1 << 20);
        assertThat(moved).isEqualTo(old + 8);
        assertThat(heap.words(moved, 3)).containsExactly(-1, 0, 0);
    }

    /** After the program's 3 bytes come padding and a note of 24 bytes. */
    @ParameterizedTest
    @CsvSource({
        "bump,     0: 0+16 used on -1,  48: 0+8 used on -1",
        "explicit, 0: 24+16 used on -1, 72: 24+8 used on -1"
    })
    void theWalkStepsOverTheProgramsOwnBreak(String allocator, String before, String after) {
        Caller heap = new Caller(allocator, "");
        heap.malloc(16);
        heap.call("memset", heap.call("sbrk", 3), 0xff, 3);
        heap.malloc(8);
        assertThat(heap.blocks()).containsExactly(before, after);
    }

    @Test
    void flaggedSetsAFlagAndReusesNothing() {
        Caller heap = new Caller("flagged", "");
        long a = heap.malloc(13);
        assertThat(heap.words(a - 16, 2)).containsExactly(16, 0);
        heap.free(a);
        assertThat(heap.words(a - 16, 2)).containsExactly(16, 1);
        assertThat(heap.malloc(1)).isEqualTo(a + 16 + 16);
        assertThat(heap.blocks()).containsExactly("0: 16+16 free on -1", "32: 16+8 used on -1");
    }

    @ParameterizedTest
    @CsvSource({
        "flagged, 16, 8",
        "implicit, 16, 8",
        "explicit, 24, 8",
        "linked, 32, 8",
        "explicit, 24, 16",
        "linked, 32, 64"
    })
    void aMissIsOneSbrkOfHeaderAndAlignedSize(String allocator, int header, int alignment) {
        Caller heap = new Caller(allocator, "ALIGNMENT=" + alignment);
        long payload = heap.base() + roundUp(header, alignment);
        for (int size = 1; size <= 70; size++) {
            assertThat(heap.malloc(size)).isEqualTo(payload);
            payload += roundUp(header + size, alignment);
            assertThat(heap.grown()).isEqualTo(payload - header - heap.base());
            assertThat(heap.brkCalls()).isEqualTo(size);
        }
    }

    private static long roundUp(long size, int multiple) {
        return (size + multiple - 1) / multiple * multiple;
    }

    @ParameterizedTest
    @ValueSource(strings = {"implicit", "linked"})
    void theLowestFitIsReusedWholeAndNothingMerges(String allocator) {
        Caller heap = new Caller(allocator, "");
        long small = heap.malloc(8);
        long large = heap.malloc(800);
        long exact = heap.malloc(16);
        heap.free(large, exact, small);
        assertThat(heap.malloc(801)).isGreaterThan(exact);
        assertThat(heap.malloc(16)).isEqualTo(large);
        assertThat(heap.call("malloc_usable_size", large)).isEqualTo(800);
        assertThat(heap.malloc(16)).isEqualTo(exact);
        assertThat(heap.malloc(8)).isEqualTo(small);
        assertThat(heap.brkCalls()).isEqualTo(4);
    }

    @Test
    void explicitLinksOnlyFreeBlocksLatestFirst() {
        Caller heap = new Caller("explicit", "");
        long a = heap.malloc(8);
        long b = heap.malloc(80);
        long c = heap.malloc(8);
        heap.free(a, b, c);
        heap.free(a, c); // a second time, at both ends of the list
        assertThat(heap.words(c - 24, 3)).containsExactly(8, b - 24, 0);
        assertThat(heap.words(b - 24, 3)).containsExactly(80, a - 24, c - 24);
        assertThat(heap.words(a - 24, 3)).containsExactly(8, 0, b - 24);

        assertThat(heap.malloc(9)).isEqualTo(b);
        assertThat(heap.words(b - 24, 3)).containsExactly(80, 0, 0);
        assertThat(heap.words(c - 24, 3)).containsExactly(8, a - 24, 0);
        assertThat(heap.words(a - 24, 3)).containsExactly(8, 0, c - 24);
        assertThat(heap.blocks()).containsExactly("0: 24+8 free on 0", "32: 24+80 used on -1", "136: 24+8 free on 0");
        assertThat(heap.malloc(1)).isEqualTo(c);
        assertThat(heap.malloc(1)).isEqualTo(a);
    }

    /** A few instructions a block; the bounds leave room to rewrite the loop. */
    @Test
    void implicitPaysForAllBlocks() {
        long few = costOfAMiss("implicit", 1_000, 10);
        long many = costOfAMiss("implicit", 10_000, 10);
        assertThat(many - few).isBetween(9_000 * 4L, 9_000 * 10L);
        assertThat(many).isGreaterThan(9 * few);
    }

    @Test
    void explicitPaysForFreeBlocksOnly() {
        assertThat(costOfAMiss("explicit", 10_000, 10))
                .isEqualTo(costOfAMiss("explicit", 1_000, 10))
                .isLessThan(300);
        assertThat(costOfAMiss("explicit", 10_000, 10_000) - costOfAMiss("explicit", 10_000, 1_000))
                .isBetween(9_000 * 3L, 9_000 * 10L);
    }

    private static long costOfAMiss(String allocator, int blocks, int free) {
        Caller heap = new Caller(allocator, "");
        long[] payloads = new long[blocks];
        for (int i = 0; i < blocks; i++) {
            payloads[i] = heap.malloc(8);
        }
        for (int i = 0; i < blocks; i += blocks / free) {
            heap.free(payloads[i]);
        }
        return heap.cost("malloc", 16);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flagged  | 16 | size 24, free 0             | size 24, free 1
            implicit | 16 | size 24, free 0             | size 24, free 1
            explicit | 24 | size 24, next 0, previous 0 | size 24, next %#x, previous 0
            """)
    void blocinfoPrintsAHeader(String allocator, int header, String used, String free) {
        Caller heap = new Caller(allocator, "", "myalloc", "myfree", "blocinfo", "fflush");
        long a = heap.call("myalloc", 8);
        long b = heap.call("myalloc", 20);
        heap.call("blocinfo", b);
        heap.call("myfree", a);
        heap.call("myfree", b);
        heap.call("blocinfo", b + 23);
        heap.call("blocinfo", b + 24);
        heap.call("fflush", 0);
        String block = "block %#x: ".formatted(b - header);
        assertThat(heap.out().lines())
                .containsExactly(
                        block + used, block + free.formatted(a - header), "%#x is not in any block".formatted(b + 24));
    }

    @ParameterizedTest
    @ValueSource(strings = {"flagged", "implicit", "explicit"})
    void aProgramsOwnNamesWin(String allocator) {
        String source = """
                        .globl  main, myfree, blocinfo
                main:   li      a0, 8
                        call    myalloc
                        call    myfree
                        call    blocinfo
                        call    exit
                myfree: li      a0, 40
                        ret
                blocinfo: addi  a0, a0, 2
                        ret
                """;
        assertThat(Guest.run(Guest.build(Subject.of(allocator).builder(), "own.s", source))
                        .status())
                .isEqualTo(42);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bump", "flagged", "implicit", "explicit", "linked", "splitmerge"})
    void stdioStaysOutOfAProgramThatDoesNotPrint(String allocator) {
        assertThat(new Caller(allocator, "", "printf").links("stdout")).isTrue();
        Caller heap = new Caller(allocator, "");
        assertThat(heap.links("stdout") || heap.links("snprintf")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "bump, ALIGNMENT, 4",
        "flagged, ALIGNMENT, 24",
        "implicit, ALIGNMENT, 2048",
        "explicit, ALIGNMENT, 0",
        "linked, ALIGNMENT, -8",
        "linked, LOG, 2",
        "splitmerge, ALIGNMENT, 12",
        "splitmerge, LOG, -1",
        "splitmerge, SPLIT_MIN, 0",
        "splitmerge, GROW_MIN, -1",
        "splitmerge, FIT, 0",
        "splitmerge, FIT, 5",
        "splitmerge, FIT, good",
        "region, ALIGNMENT, 4",
        "region, REGION_SIZE, 0",
        "binned, ALIGNMENT, 24",
        "binned, MAP_MIN, 5000",
        "binned, LIMIT_CALLOC, -1",
        "binned, REALLOC_MIN, 47",
        "binned, PATIENCE, 0",
        "buddy, ALIGNMENT, 2048",
        "buddy, ARENA_ORDER, 11",
        "buddy, ARENA_ORDER, 37",
        "buckets, ALIGNMENT, 12",
        "arenas, ALIGNMENT, 4",
        "arenas, ARENAS, 3",
        "tree, ALIGNMENT, 0",
        "tree, GROW_MIN, 100"
    })
    void aBadTunableIsRefusedByName(String allocator, String name, String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Caller(allocator, name + "=" + value))
                .withMessageContaining(name + " must be");
    }
}
