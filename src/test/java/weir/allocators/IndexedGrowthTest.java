package weir.allocators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a call costs, in guest instructions, as the heap fills: for the allocators that index their free blocks. */
class IndexedGrowthTest {
    private static final int SAMPLES = 200;

    @Test
    void treeGrowsLogarithmically() {
        double hundred = costAmongMixedBlocks("tree", 100);
        double thousand = costAmongMixedBlocks("tree", 1000);
        double tenThousand = costAmongMixedBlocks("tree", 10_000);
        // Ten times the nodes add log2(10) = 3.3 levels, or 6.6 at worst, and two descents spend 10 to 25
        // instructions on a level.
        assertThat(thousand - hundred).isBetween(3.3 * 10, 6.6 * 25);
        assertThat(tenThousand - thousand).isBetween(3.3 * 10, 6.6 * 25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"binned", "buddy"})
    void listsBySizeHardlyGrowAtAll(String allocator) {
        assertFlat(blocks -> costAmongMixedBlocks(allocator, blocks));
    }

    /** Every free chunk is on the request's own list, dirty, and too small. */
    @ParameterizedTest
    @ValueSource(strings = {"malloc", "calloc"})
    void binnedDoesNotWalkAListOfMisfits(String routine) {
        assertFlat(blocks -> {
            Caller heap = new Caller("binned", "MAP_MIN=0x1000000");
            freeEveryOther(heap, blocks, block -> 520);
            heap.call(routine, 1000, 1);
            return heap.instructions();
        });
    }

    /** It gives back the mappings in the middle, and maps the holes again. */
    @Test
    void binnedDoesNotWalkItsMappings() {
        assertFlat(mappings -> {
            Caller heap = new Caller("binned", "MAP_MIN=4096");
            List<Long> held = new ArrayList<>();
            for (int i = 0; i < mappings; i++) {
                held.add(heap.malloc(4040));
            }
            heap.free(held.get(mappings / 2));
            long cost = heap.instructions();
            assertThat(heap.malloc(4040)).isEqualTo(held.get(mappings / 2));
            return cost + heap.instructions();
        });
    }

    private static void assertFlat(IntToLongFunction costAt) {
        assertThat((double) costAt.applyAsLong(10_000)).isLessThan(1.1 * (double) costAt.applyAsLong(1000));
    }

    /** The mean for a malloc and its free, when half of the blocks are free and the request is one of their sizes. */
    private static long costAmongMixedBlocks(String allocator, int blocks) {
        Caller heap = new Caller(allocator, allocator.equals("tree") ? "GROW_MIN=0" : "");
        Random random = new Random(1);
        int[] sizes = random.ints(blocks, 1, 2000).toArray();
        freeEveryOther(heap, blocks, block -> sizes[block]);
        long total = 0;
        for (int i = 0; i < SAMPLES; i++) {
            long block = heap.malloc(sizes[2 * random.nextInt(blocks / 2)]);
            total += heap.instructions();
            heap.free(block);
            total += heap.instructions();
        }
        return total / SAMPLES;
    }

    private static void freeEveryOther(Caller heap, int blocks, IntToLongFunction sizeOf) {
        long[] held = new long[blocks];
        for (int i = 0; i < blocks; i++) {
            held[i] = heap.malloc(sizeOf.applyAsLong(i));
        }
        for (int i = 0; i < blocks; i += 2) {
            heap.free(held[i]);
        }
    }
}
