package weir.allocators;

import static java.util.Comparator.comparingLong;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.heap.Block;

class TreeTest {
    private static final int HEADER = 16;
    private static final int LEFT = 16;
    private static final int RIGHT = 24;
    private static final int PARENT = 32;
    private static final int RED = 40;
    private static final long SMALLEST_PAYLOAD = 32;
    private static final long GROW_MIN = 64 << 10;

    private static final Comparator<Block> TREE_ORDER =
            comparingLong(Block::payloadSize).thenComparingLong(Block::address);

    private final Caller heap = new Caller("tree", "");

    /** With few sizes most nodes tie, and the address decides. */
    @ParameterizedTest
    @ValueSource(ints = {48, 3000})
    void staysARedBlackTreeAndGivesTheBestFit(int largest) {
        Random random = new Random(largest);
        long[] held = new long[300];
        for (int slot = 0; slot < held.length; slot++) {
            held[slot] = heap.malloc(1 + random.nextInt(largest));
        }
        int mostNodes = 0;
        for (int step = 0; step < 1200; step++) {
            List<Block> free = heap.freeBlocks();
            assertRedBlackTreeOf(free);
            mostNodes = Math.max(mostNodes, free.size());
            int slot = random.nextInt(held.length);
            if (held[slot] != 0) {
                heap.free(held[slot]);
                held[slot] = 0;
            } else if (random.nextInt(100) == 0) {
                heap.call("sbrk", 1 + random.nextInt(100));
            } else {
                int size = 1 + random.nextInt(largest);
                Optional<Block> best = free.stream()
                        .filter(block -> block.payloadSize() >= size)
                        .min(TREE_ORDER);
                long given = heap.malloc(size);
                best.ifPresent(block -> assertThat(given).isEqualTo(block.payload()));
                held[slot] = given;
            }
        }
        assertThat(mostNodes).isGreaterThan(40);
    }

    private void assertRedBlackTreeOf(List<Block> free) {
        for (int i = 1; i < free.size(); i++) {
            assertThat(free.get(i).address())
                    .as("free blocks do not touch")
                    .isNotEqualTo(free.get(i - 1).end());
        }
        long anchor = heap.symbol("anchor");
        List<Long> inOrder = new ArrayList<>();
        blackHeight(heap.word(anchor + LEFT), anchor, true, inOrder);
        assertThat(inOrder)
                .isEqualTo(free.stream().sorted(TREE_ORDER).map(Block::address).toList());
    }

    private int blackHeight(long node, long parent, boolean mustBeBlack, List<Long> inOrder) {
        if (node == 0) {
            return 0;
        }
        boolean red = heap.word(node + RED) != 0;
        assertThat(heap.word(node + PARENT)).as("parent").isEqualTo(parent);
        assertThat(red && mustBeBlack).as("red at the root or under red").isFalse();
        int left = blackHeight(heap.word(node + LEFT), node, red, inOrder);
        inOrder.add(node);
        int right = blackHeight(heap.word(node + RIGHT), node, red, inOrder);
        assertThat(left).as("black nodes on each path").isEqualTo(right);
        return red ? left : left + 1;
    }

    @Test
    void splitsOnlyARestThatHoldsANode() {
        long block = heap.malloc(200);
        heap.malloc(1);
        heap.free(block);
        assertThat(heap.malloc(200 - HEADER - SMALLEST_PAYLOAD + 1)).isEqualTo(block);
        assertThat(heap.survey()).extracting(Block::payloadSize).startsWith(200L, SMALLEST_PAYLOAD);
        heap.free(block);
        heap.malloc(200 - HEADER - SMALLEST_PAYLOAD);
        assertThat(heap.survey()).extracting(Block::payloadSize).startsWith(152L, SMALLEST_PAYLOAD, SMALLEST_PAYLOAD);
    }

    /** The front of the allocation that memalign cuts up takes every length, and so does what is left for the block. */
    @Test
    void evenTheSmallestAlignedBlockCanHoldANode() {
        for (int before = 32; before < 32 + 64; before += 8) {
            long filler = heap.malloc(before);
            long aligned = heap.call("memalign", 64, 1);
            assertThat(heap.call("malloc_usable_size", aligned)).isGreaterThanOrEqualTo(SMALLEST_PAYLOAD);
            heap.free(aligned, filler);
            assertRedBlackTreeOf(heap.freeBlocks());
        }
    }

    @Test
    void growsTheFreeBlockAtTheTop() {
        long first = heap.malloc(8);
        heap.free(first);
        assertThat(heap.survey()).extracting(Block::payloadSize).containsExactly(GROW_MIN - HEADER);
        assertThat(heap.malloc(40 << 20)).isEqualTo(first);
        assertThat(heap.systemCalls()).containsExactly("brk");
        assertThat(heap.call("sbrk", 0) - first).isBetween((40L << 20) + HEADER, (40L << 20) + 2 * HEADER);
    }

    @Test
    void stepsOverWhatTheProgramTakesWithSbrk() {
        long below = heap.malloc(8);
        long own = heap.call("sbrk", 13);
        heap.fill(own, 13, 0xee);
        long above = heap.malloc(300_000);
        assertThat(above).isEqualTo(own + 16 + HEADER);
        heap.free(below);
        heap.free(above);
        assertThat(heap.survey()).extracting(Block::payloadSize).containsExactly(GROW_MIN - HEADER, 300_000L);
        assertThat(heap.holds(own, 13, 0xee)).isTrue();
    }

    @Test
    void asksForLessThanGrowMinUnderALimit() {
        Caller limited = new Caller("tree", "", GROW_MIN);
        assertThat(limited.malloc(1000)).isNotZero();
        assertThat(limited.survey()).extracting(Block::payloadSize).containsExactly(1000L);
    }
}
