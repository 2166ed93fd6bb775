package weir.allocators;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of linked and splitmerge. */
class LinkedAllocatorsTest {
    private static final int HEADER = 32;
    private static final long MAGIC = 0x600db10cL << 32;
    private static final int SPLIT_MIN = 12_288;
    private static final int GROW_MIN = 122_880;

    /** With these, splitmerge takes from sbrk only what a call needs, and splits whenever it can. */
    private static final String EAGER = "GROW_MIN=0 SPLIT_MIN=8";

    @ParameterizedTest
    @ValueSource(strings = {"linked", "splitmerge"})
    void allBlocksAreOnOneList(String allocator) {
        Caller heap = new Caller(allocator, EAGER);
        long a = heap.malloc(1) - HEADER;
        long b = heap.malloc(9) - HEADER;
        long c = heap.malloc(24) - HEADER;
        heap.free(b + HEADER);
        assertThat(heap.words(a, 4)).containsExactly(8, MAGIC, b, 0);
        assertThat(heap.words(b, 4)).containsExactly(16, MAGIC + 1, c, a);
        assertThat(heap.words(c, 4)).containsExactly(24, MAGIC, 0, b);
        assertThat(heap.blocks()).containsExactly("0: 32+8 used on 0", "40: 32+16 free on 0", "88: 32+24 used on 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linked", "splitmerge"})
    void reallocKeepsABlockThatIsBigEnough(String allocator) {
        Caller heap = new Caller(allocator, EAGER);
        long a = heap.malloc(1000);
        assertThat(heap.call("realloc", a, 1)).isEqualTo(a);
        assertThat(heap.call("realloc", a, 1000)).isEqualTo(a);
        assertThat(heap.call("realloc", a, 1001)).isEqualTo(a + 1000 + HEADER);
        assertThat(heap.blocks()).containsExactly("0: 32+1000 free on 0", "1032: 32+1008 used on 0");
    }

    @ParameterizedTest
    @CsvSource({"linked, free", "linked, realloc", "splitmerge, free", "splitmerge, realloc"})
    void aWrongMagicEndsTheProgram(String allocator, String routine) {
        Caller inside = new Caller(allocator, EAGER);
        assertRefused(inside, routine, inside.call("memset", inside.malloc(400), 0xff, 400) + 168);

        Caller overrun = new Caller(allocator, EAGER);
        long a = overrun.malloc(8);
        long b = overrun.malloc(8);
        overrun.call("memset", a, 'x', 8 + 13); // as far as the magic's first byte
        assertRefused(overrun, routine, b);
    }

    @Test
    void aBlockThatWasMergedAwayCannotBeFreedAgain() {
        Caller heap = new Caller("splitmerge", EAGER);
        long a = heap.malloc(8);
        long b = heap.malloc(8);
        heap.free(a, b);
        assertRefused(heap, "free", b);

        Caller aligned = new Caller("splitmerge", EAGER);
        long c = aligned.malloc(8);
        long d = aligned.call("memalign", 256, 8);
        aligned.free(c, d);
        assertRefused(aligned, "free", d);
    }

    private static void assertRefused(Caller heap, String routine, long address) {
        assertThat(heap.attempt(routine, address, 8))
                .hasValueSatisfying(outcome -> assertThat(outcome).hasToString("exited with status 1"));
        assertThat(heap.err())
                .startsWith("heap error: wrong magic number in the header before %#x\n".formatted(address));
    }

    @ParameterizedTest
    @ValueSource(strings = {"linked", "splitmerge"})
    void theListIsUsedOnlyUnderTheMutex(String allocator) {
        for (String routine : new String[] {"malloc", "free"}) {
            Caller heap = new Caller(allocator, EAGER);
            long a = heap.malloc(8);
            heap.begin(routine, routine.equals("free") ? a : 8);
            while (!heap.isLocked()) {
                assertThat(heap.step()).as("%s takes the lock", routine).isTrue();
            }
            assertThat(heap.blocks()).containsExactly("0: 32+8 used on 0"); // and the walk does not wait for it
            while (heap.isLocked()) {
                assertThat(heap.step()).as("%s gives it back", routine).isTrue();
            }
            assertThat(heap.blocks())
                    .last()
                    .isEqualTo(routine.equals("free") ? "0: 32+8 free on 0" : "40: 32+8 used on 0");
        }
    }

    @ParameterizedTest
    @CsvSource({"linked, 0", "linked, 1", "splitmerge, 0", "splitmerge, 1"})
    void theLogHasALineForEachCall(String allocator, int log) {
        Caller heap = new Caller(allocator, EAGER + " LOG=" + log);
        long a = heap.malloc(24);
        long b = heap.call("calloc", 3, 5);
        heap.call("realloc", a, 20);
        long c = heap.call("realloc", b, 100);
        heap.call("memalign", 3, 8);
        heap.malloc(-1);
        heap.free(0);
        String lines = """
                malloc(24) = %1$#x
                malloc(15) = %2$#x
                calloc(3, 5) = %2$#x
                realloc(%1$#x, 20) = %1$#x
                malloc(100) = %3$#x
                free(%2$#x)
                realloc(%2$#x, 100) = %3$#x
                memalign(3, 8) = (nil)
                malloc(18446744073709551615) = (nil)
                free((nil))
                """.formatted(a, b, c);
        assertThat(heap.err()).isEqualTo(log == 1 ? lines : "");
        assertThat(heap.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 122880", "122848, 122880", "122849, 122888", "200000, 200032"})
    void sbrkIsAskedForAtLeastGrowMin(int size, int grown) {
        Caller heap = new Caller("splitmerge", "");
        assertThat(heap.malloc(size)).isEqualTo(heap.base() + HEADER);
        assertThat(heap.grown()).isEqualTo(grown);
        assertThat(heap.brkCalls()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {GROW_MIN - HEADER, 200_000})
    void aFreshOrFoundBlockIsSplitOnlyIfSplitMinIsLeft(int whole) {
        int largest = whole - HEADER - SPLIT_MIN;
        for (int size : new int[] {largest, largest + 1}) {
            Caller heap = new Caller("splitmerge", "");
            if (whole > GROW_MIN) {
                heap.free(heap.malloc(whole));
            }
            heap.malloc(size);
            if (size == largest) {
                assertThat(heap.blocks())
                        .containsExactly("0: 32+" + size + " used on 0", (HEADER + size) + ": 32+12288 free on 0");
            } else {
                assertThat(heap.blocks()).containsExactly("0: 32+" + whole + " used on 0");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void neighboursMergeInAnyOrder(String order) {
        Caller heap = new Caller("splitmerge", "");
        long[] payloads = {heap.malloc(8), heap.malloc(16), heap.malloc(24)};
        order.chars().forEach(digit -> heap.free(payloads[digit - '0']));
        assertThat(heap.blocks()).containsExactly("0: 32+" + (GROW_MIN - HEADER) + " free on 0");
        assertThat(heap.malloc(GROW_MIN)).isEqualTo(heap.base() + GROW_MIN + HEADER);
        assertThat(heap.blocks()).hasSize(2);
    }

    @Test
    void neighboursThatDoNotTouchStayApart() {
        Caller heap = new Caller("splitmerge", EAGER);
        long a = heap.malloc(8);
        heap.call("sbrk", 1);
        long b = heap.malloc(8);
        heap.call("sbrk", 8);
        heap.free(a, heap.malloc(8), b);
        assertThat(heap.blocks()).containsExactly("0: 32+8 free on 0", "48: 32+8 free on 0", "96: 32+8 free on 0");
    }

    /** Five holes lie between used blocks, and the last search ended just after hole 2. */
    @ParameterizedTest
    @CsvSource({"first, 1", "next, 3", "best, 4", "worst, 2", "1, 1", "2, 3", "3, 4", "4, 2"})
    void eachFitChoosesItsHole(String fit, int chosen) {
        Caller heap = new Caller("splitmerge", EAGER + " FIT=" + fit);
        int[] sizes = {96, 200, 400, 300, 104};
        long[] holes = new long[sizes.length];
        long[] walls = new long[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            holes[i] = heap.malloc(sizes[i]);
            walls[i] = heap.malloc(8);
        }
        heap.free(walls[2]);
        assertThat(heap.malloc(8)).isEqualTo(walls[2]);
        heap.free(holes);
        assertThat(heap.malloc(100)).isEqualTo(holes[chosen]);
        assertThat(heap.brkCalls()).isEqualTo(10);
    }

    @Test
    void nextFitGoesRoundFromABlockThatWasMerged() {
        Caller heap = new Caller("splitmerge", EAGER + " FIT=next");
        long low = heap.malloc(400);
        heap.malloc(8);
        long a = heap.malloc(8);
        long b = heap.malloc(8);
        heap.free(low, a, b);
        assertThat(heap.malloc(48)).isEqualTo(a);
        assertThat(heap.malloc(8)).isEqualTo(low);
    }
}
