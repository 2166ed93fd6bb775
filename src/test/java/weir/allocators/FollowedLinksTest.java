package weir.allocators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.heap.Block;

/** The debugger draws lists and trees from the fields that heap_fields marks as followed by a search. */
class FollowedLinksTest {
    private static final int FOLLOWED = 3;

    /** Five blocks of one size are free. They make a chain of four links; region's and tree's top block adds one. */
    @ParameterizedTest
    @CsvSource({"region, 5", "binned, 4", "buddy, 4", "tree, 5", "buckets, 4", "arenas, 4"})
    void theyJoinTheFreeBlocksByTheirHeaders(String allocator, int links) {
        Caller heap = new Caller(allocator, "");
        long[] toFree = new long[5];
        for (int i = 0; i < toFree.length; i++) {
            toFree[i] = heap.malloc(40);
            heap.malloc(40);
        }
        heap.free(toFree);

        List<Block> free = heap.freeBlocks();
        List<Long> targets = new ArrayList<>();
        for (int offset : followedOffsets(heap)) {
            free.forEach(block -> targets.add(heap.word(block.address() + offset)));
        }
        targets.removeIf(target -> target <= 0);
        assertThat(targets)
                .hasSize(links)
                .doesNotHaveDuplicates()
                .isSubsetOf(free.stream().map(Block::address).toList());
    }

    private static List<Integer> followedOffsets(Caller heap) {
        byte[] table = heap.machine().read(heap.symbol("heap_fields"), 256);
        List<Integer> offsets = new ArrayList<>();
        for (int row = 0; table[row + 1] != 0; row++) {
            if (table[row + 2] == FOLLOWED) {
                offsets.add((int) table[row]);
            }
            row += 3;
            while (table[row] != 0) {
                row++;
            }
        }
        return offsets;
    }
}
