package weir.allocators;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.heap.Block;

class BuddyTest {
    private static final int HEADER = 16;
    private static final int ARENA = 8;

    private final Caller heap = new Caller("buddy", "ARENA_ORDER=12");

    @ParameterizedTest
    @CsvSource({"1, 32", "16, 32", "17, 64", "48, 64", "49, 128", "4080, 4096", "300000, 524288", "40000000, 67108864"})
    void takesTheLeastPowerOfTwoThatHoldsHeaderAndRequest(long request, long block) {
        assertThat(heap.call("malloc_usable_size", heap.malloc(request))).isEqualTo(block - HEADER);
    }

    @Test
    void halvesTheSmallestFreeBlockThatIsLargeEnough() {
        heap.malloc(200);
        assertThat(layout()).isEqualTo("[256] 256 512 1024 2048");
        heap.malloc(40);
        assertThat(layout()).isEqualTo("[256] [64] 64 128 512 1024 2048");
        heap.malloc(200);
        assertThat(layout()).isEqualTo("[256] [64] 64 128 [256] 256 1024 2048");
        assertThat(heap.survey()).extracting(Block::list).containsExactly(-1L, -1L, 6L, 7L, -1L, 8L, 10L, 11L);
    }

    @Test
    void mergesOnlyWithTheBuddy() {
        List<Long> quarters = List.of(heap.malloc(1000), heap.malloc(1000), heap.malloc(1000), heap.malloc(1000));
        heap.free(quarters.get(1));
        heap.free(quarters.get(2));
        assertThat(layout()).isEqualTo("[1024] 1024 1024 [1024]");
        heap.free(quarters.get(3));
        assertThat(layout()).isEqualTo("[1024] 1024 2048");
        heap.free(quarters.get(0));
        assertThat(layout()).isEqualTo("4096");
        assertThat(heap.systemCalls()).isEmpty();
    }

    @Test
    void waitsForABuddyThatIsSplit() {
        long first = heap.malloc(1000);
        long second = heap.malloc(1000);
        long half = heap.malloc(2000);
        heap.free(first);
        heap.free(half);
        assertThat(layout()).isEqualTo("1024 [1024] 2048");
        heap.free(second);
        assertThat(layout()).isEqualTo("4096");
    }

    @Test
    void reallocKeepsABlockThatIsMoreThanHalfFull() {
        long block = heap.malloc(600);
        assertThat(heap.call("realloc", block, 1008)).isEqualTo(block);
        assertThat(heap.call("realloc", block, 505)).isEqualTo(block);
        long grown = heap.call("realloc", block, 1009);
        assertThat(layout()).isEqualTo("2048 [2048]");
        heap.call("realloc", grown, 400);
        assertThat(layout()).isEqualTo("[512] 512 1024 2048");
    }

    @Test
    void makesDoWithASmallerArenaUnderALimit() {
        Caller limited = new Caller("buddy", "", 100 << 10);
        limited.malloc(30_000);
        assertThat(limited.survey()).extracting(Block::payloadSize).containsExactly(32_768L - HEADER, 32_768L - HEADER);
    }

    @Test
    void tradesEmptyArenasForALargerOne() {
        Caller limited = new Caller("buddy", "ARENA_ORDER=16", 200 << 10);
        List<Long> arenas = List.of(limited.malloc(60_000), limited.malloc(60_000));
        assertThat(limited.malloc(100_000)).isZero();
        arenas.forEach(limited::free);
        assertThat(limited.malloc(100_000)).isNotZero();
        assertThat(limited.systemCalls()).containsExactly("munmap", "munmap", "mmap");
    }

    @Test
    void noTwoFreeBuddiesRemainAfterRandomCalls() {
        Random random = new Random(2);
        long[] held = new long[100];
        for (int step = 0; step < 3000; step++) {
            int slot = random.nextInt(held.length);
            heap.free(held[slot]);
            held[slot] = random.nextBoolean() ? heap.malloc(1 + random.nextInt(8 << random.nextInt(11))) : 0;
            if (step % 20 == 0) {
                Set<List<Long>> free = new HashSet<>();
                for (Block block : heap.freeBlocks()) {
                    long size = HEADER + block.payloadSize();
                    long arena = heap.word(block.address() + ARENA);
                    long offset = block.address() - arena;
                    assertThat(size).isEqualTo(1L << block.list());
                    assertThat(offset % size).isZero();
                    assertThat(free.contains(List.of(arena, offset ^ size, size)))
                            .isFalse();
                    free.add(List.of(arena, offset, size));
                }
            }
        }
    }

    /** The blocks' sizes, those in use in brackets. */
    private String layout() {
        return heap.survey().stream()
                .map(block -> (block.used() ? "[%d]" : "%d").formatted(HEADER + block.payloadSize()))
                .collect(joining(" "));
    }
}
