package weir.allocators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import weir.heap.Block;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Tool;

class BinnedTest {
    private static final int HEADER = 40;
    private static final int PREVIOUS_FREE = 24;
    private static final int NEXT_FREE = 32;
    private static final int USED = 1;
    private static final int DIRTY = 2;

    /** The links between mappings and one header. */
    private static final int OVERHEAD = 16 + HEADER;

    private static final int MAP_MIN = 256 << 10;
    private static final int LIMIT_CALLOC = 64 << 10;
    private static final int REALLOC_MIN = 128;

    /** Fewer instructions than it takes to store 8,000 bytes, eight at a time. */
    private static final int NO_PASS_OVER_THE_BYTES = 1000;

    private final Caller heap = new Caller("binned", "");

    @Test
    void numbersItsListsBySize() {
        Caller roomy = new Caller("binned", "MAP_MIN=0x8000000");
        roomy.malloc(8);
        for (long size = 8; size < 512; size += 8) {
            assertThat(listOfAFreed(roomy, size)).as("size %d", size).isEqualTo(size / 8);
        }
        for (int log = 9; log <= 25; log++) {
            assertThat(listOfAFreed(roomy, 1L << log)).as("size 2^%d", log).isEqualTo(log + 55);
            assertThat(listOfAFreed(roomy, (2L << log) - 8))
                    .as("just under 2^%d", log + 1)
                    .isEqualTo(log + 55);
        }
    }

    private static long listOfAFreed(Caller heap, long size) {
        long chunk = heap.malloc(size);
        long guard = heap.malloc(8);
        assertThat(blockOf(heap, chunk).list()).isEqualTo(-1);
        heap.free(chunk);
        Block freed = blockOf(heap, chunk);
        assertThat(freed.payloadSize()).isEqualTo(size);
        heap.free(guard);
        return freed.list();
    }

    @Test
    void searchesFromTheRequestsListUpwards() {
        long large = guarded(2000);
        long fitting = guarded(1000);
        long misfit = guarded(600);
        long small = guarded(64);
        heap.free(large, fitting, misfit, small);
        assertThat(heap.malloc(1000)).isEqualTo(fitting);
        assertThat(heap.malloc(1000)).isEqualTo(large);
        assertThat(heap.malloc(40)).isEqualTo(small);
        assertThat(heap.malloc(72)).isEqualTo(large + 1000 + HEADER);
    }

    @Test
    void mergesBothWaysAndUnmapsAWholeMapping() {
        long a = heap.malloc(8);
        assertThat(heap.systemCalls()).containsExactly("mmap");
        long b = heap.malloc(16);
        long c = heap.malloc(24);
        long d = heap.malloc(32);
        assertThat(sizes()).containsExactly(8L, 16L, 24L, 32L, MAP_MIN - OVERHEAD - 80L - 4 * HEADER);
        heap.free(a, c, b);
        assertThat(heap.systemCalls()).isEmpty();
        assertThat(sizes()).startsWith(48L + 2 * HEADER, 32L);
        heap.free(d);
        assertThat(heap.systemCalls()).containsExactly("munmap");
        assertThat(heap.survey()).isEmpty();
        assertThat(heap.machine().read(a, 1)).isEmpty();
    }

    @Test
    void neverMergesMappingsThatTouch() {
        long upper = heap.malloc(MAP_MIN - OVERHEAD);
        long lower = heap.malloc(MAP_MIN - OVERHEAD);
        assertThat(upper - lower).isEqualTo(MAP_MIN);
        heap.free(lower);
        assertThat(heap.systemCalls()).containsExactly("munmap");
        assertThat(heap.survey()).extracting(Block::payload).containsExactly(upper);
    }

    @Test
    void callocTakesACleanChunkWithoutZeroingIt() {
        long dirty = guarded(8000);
        heap.free(dirty);
        assertThat(heap.call("calloc", 1000, 8)).isEqualTo(dirty + 8000 + 8 + 2 * HEADER);
        assertThat(heap.instructions()).isLessThan(NO_PASS_OVER_THE_BYTES);
        assertThat(heap.systemCalls()).isEmpty();
    }

    @Test
    void callocZeroesADirtyChunkBelowTheLimit() {
        long dirty = leaveOnlyADirtyChunk(heap);
        assertThat(heap.call("calloc", 1, LIMIT_CALLOC - 1)).isEqualTo(dirty);
        assertThat(heap.instructions()).isGreaterThan(LIMIT_CALLOC / 8);
        assertThat(heap.systemCalls()).isEmpty();
        assertThat(heap.holds(dirty, LIMIT_CALLOC - 1, 0)).isTrue();
    }

    @Test
    void callocMapsFreshMemoryFromTheLimitOn() {
        long dirty = leaveOnlyADirtyChunk(heap);
        long fresh = heap.call("calloc", 1, LIMIT_CALLOC);
        assertThat(fresh).isEqualTo(dirty - MAP_MIN);
        assertThat(heap.instructions()).isLessThan(NO_PASS_OVER_THE_BYTES);
        assertThat(heap.systemCalls()).containsExactly("mmap");
        assertThat(heap.holds(fresh, LIMIT_CALLOC, 0)).isTrue();
    }

    @Test
    void callocZeroesAfterAllIfTheKernelRefuses() {
        Caller limited = new Caller("binned", "", MAP_MIN * 3 / 2);
        long dirty = leaveOnlyADirtyChunk(limited);
        assertThat(limited.call("calloc", 1, LIMIT_CALLOC)).isEqualTo(dirty);
        assertThat(limited.holds(dirty, LIMIT_CALLOC, 0)).isTrue();
    }

    private static long leaveOnlyADirtyChunk(Caller heap) {
        int size = 100_000;
        long dirty = heap.malloc(size);
        heap.malloc(MAP_MIN - OVERHEAD - size - HEADER);
        heap.fill(dirty, size, 0xee);
        heap.free(dirty);
        return dirty;
    }

    @Test
    void reallocKeepsAChunkThatIsSlightlySmaller() {
        long chunk = guarded(8000);
        assertResizesInPlace(chunk, 8000 - REALLOC_MIN + 8);
        assertThat(sizes()).startsWith(8000L, 8L);
    }

    @Test
    void reallocCutsAChunkThatIsMuchSmaller() {
        long chunk = guarded(8000);
        assertResizesInPlace(chunk, 8000 - REALLOC_MIN);
        assertThat(sizes()).startsWith(8000L - REALLOC_MIN, (long) REALLOC_MIN - HEADER, 8L);
        assertThat(heap.word(chunk + 8000 - REALLOC_MIN)).isEqualTo((REALLOC_MIN - HEADER) | DIRTY);
    }

    @Test
    void reallocMergesWithAFreeChunkThatSuffices() {
        long chunk = heap.malloc(8000);
        heap.free(guarded(1000));
        assertResizesInPlace(chunk, 8400);
        assertThat(heap.word(chunk + 8400)).isEqualTo(600 | DIRTY);
        assertResizesInPlace(chunk, 9000 + HEADER);
        assertThat(sizes()).startsWith(9000L + HEADER, 8L);
    }

    @Test
    void whatReallocLeavesOfACleanChunkStaysClean() {
        long chunk = heap.malloc(8000);
        assertResizesInPlace(chunk, 9000);
        assertThat(heap.word(chunk - HEADER)).isEqualTo(9000 | USED | DIRTY);
        assertThat(heap.word(chunk + 9000)).isEqualTo(MAP_MIN - OVERHEAD - 9000 - HEADER);
    }

    @Test
    void reallocRemapsAChunkThatIsItsWholeMapping() {
        long above = heap.malloc(8);
        long chunk = heap.malloc(300_000);
        long below = heap.malloc(300_000);
        heap.fill(chunk, 300_000, 7);
        long moved = heap.call("realloc", chunk, 5_000_000);
        assertThat(heap.systemCalls()).containsExactly("mremap");
        assertThat(heap.instructions()).isLessThan(NO_PASS_OVER_THE_BYTES);
        assertThat(heap.holds(moved, 300_000, 7)).isTrue();
        assertThat(heap.survey())
                .filteredOn(Block::used)
                .extracting(Block::payload)
                .containsExactly(moved, below, above);
        assertThat(blockOf(heap, moved).payloadSize()).isEqualTo(1221 * 4096 - OVERHEAD);
        heap.free(above, moved, below);
        assertThat(heap.survey()).isEmpty();
        heap.call("malloc_stats");
        assertThat(heap.err()).contains("reserved: 0 bytes");
    }

    @Test
    void reallocMovesAChunkWhoseNeighbourFallsShort() {
        long chunk = heap.malloc(8000);
        long neighbour = guarded(1000);
        heap.free(neighbour);
        heap.fill(chunk, 8000, 7);
        long moved = heap.call("realloc", chunk, 9000 + HEADER + 1);
        assertThat(moved).isEqualTo(neighbour + 1000 + 8 + 2 * HEADER);
        assertThat(heap.instructions()).isGreaterThan(NO_PASS_OVER_THE_BYTES);
        assertThat(heap.systemCalls()).isEmpty();
        assertThat(heap.holds(moved, 8000, 7)).isTrue();
        assertThat(blockOf(heap, chunk).used()).isFalse();
    }

    private void assertResizesInPlace(long chunk, long size) {
        heap.fill(chunk, 7000, 7);
        assertThat(heap.call("realloc", chunk, size)).isEqualTo(chunk);
        assertThat(heap.instructions()).isLessThan(NO_PASS_OVER_THE_BYTES);
        assertThat(heap.systemCalls()).isEmpty();
        assertThat(heap.holds(chunk, 7000, 7)).isTrue();
    }

    @Test
    void printsItsCounters() {
        long a = heap.malloc(8);
        long b = heap.malloc(8);
        heap.malloc(300_000);
        heap.call("calloc", 1, 8);
        heap.call("realloc", a, 100);
        heap.call("realloc", b, 8);
        for (int i = 0; i < 4; i++) {
            heap.free(0);
        }
        heap.call("malloc_stats");
        assertThat(heap.err()).isEqualTo("""
                searches: 3 hit, 2 missed
                reserved: %d bytes
                calls: 3 malloc, 1 calloc, 2 realloc, 4 free
                """.formatted(MAP_MIN + 74 * 4096));
    }

    @Test
    void itsHeaderRenamesTheStandardRoutines() {
        Tool.GCC.require();
        Guest guest = Guest.run(
                Program.builder().allocator("binned").build(List.of(Guest.fixture("allocators/binned/renamed.c"))));
        assertThat(guest.status()).as(guest.err()).isZero();
        assertThat(guest.err()).endsWith("calls: 1 malloc, 1 calloc, 1 realloc, 0 free\n");
    }

    @Test
    void itsListsHoldExactlyTheFreeChunksAfterRandomCalls() {
        Caller tight = new Caller("binned", "MAP_MIN=8192 LIMIT_CALLOC=2000");
        Random random = new Random(40);
        long[] held = new long[100];
        for (int step = 0; step < 4000; step++) {
            int slot = random.nextInt(held.length);
            int size = 1 + random.nextInt(8 << random.nextInt(12));
            if (held[slot] == 0) {
                held[slot] = random.nextBoolean() ? tight.malloc(size) : tight.call("calloc", size, 1);
            } else {
                held[slot] = tight.call("realloc", held[slot], random.nextBoolean() ? size : 0);
            }
            if (held[slot] != 0) {
                tight.fill(held[slot], size, 0xee);
            }
            if (step % 20 == 0) {
                assertListsAreSound(tight);
            }
        }
    }

    private static void assertListsAreSound(Caller heap) {
        Set<String> walked = new HashSet<>();
        long lastEnd = 0;
        for (Block chunk : heap.freeBlocks()) {
            assertThat(chunk.address()).as("free chunks do not touch").isNotEqualTo(lastEnd);
            lastEnd = chunk.end();
            walked.add(chunk.list() + " " + chunk.address());
            boolean clean = (heap.word(chunk.address()) & DIRTY) == 0;
            assertThat(!clean || heap.holds(chunk.payload(), (int) chunk.payloadSize(), 0))
                    .as("a clean chunk is all zeros")
                    .isTrue();
        }
        Set<String> listed = new HashSet<>();
        for (int list = 0; list < 128; list++) {
            long ends = heap.symbol("lists") + 16L * list;
            List<Long> dirt = new ArrayList<>();
            long previous = 0;
            for (long chunk = heap.word(ends); chunk != 0; chunk = heap.word(chunk + NEXT_FREE)) {
                assertThat(heap.word(chunk + PREVIOUS_FREE)).isEqualTo(previous);
                listed.add(list + " " + chunk);
                dirt.add(-(heap.word(chunk) & DIRTY));
                previous = chunk;
            }
            assertThat(heap.word(ends + 8)).isEqualTo(previous);
            assertThat(dirt).as("dirty before clean").isSorted();
        }
        assertThat(listed).isEqualTo(walked);
    }

    /** A chunk with a used one after it, so that it merges with nothing. */
    private long guarded(long size) {
        long chunk = heap.malloc(size);
        heap.malloc(8);
        return chunk;
    }

    private static Block blockOf(Caller heap, long payload) {
        return heap.survey().stream()
                .filter(block -> block.payload() == payload)
                .findFirst()
                .orElseThrow();
    }

    private List<Long> sizes() {
        return heap.survey().stream().map(Block::payloadSize).toList();
    }
}
