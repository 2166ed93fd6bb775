package weir.allocators;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.heap.Block;
import weir.image.Section;
import weir.isa.Access;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Tool;

class RegionTest {
    private static final long HEADER = 16;

    private final Caller heap = new Caller("region", "", "fflush");
    private long start;

    @Test
    void placesBlocksByFirstFitWithoutRoundingOrMerging() {
        start = heap.call("initMem", 4096);
        assertFree("(0, 4080)");
        assertThat(allocate(4)).isEqualTo(16);
        assertFree("(20, 4060)");
        assertThat(release(16)).isZero();
        assertFree("(0, 4) (20, 4060)");
        assertThat(release(16)).isEqualTo(-1);
        assertFree("(0, 4) (20, 4060)");
        assertThat(List.of(allocate(4), allocate(4))).containsExactly(16L, 36L);
        assertFree("(40, 4040)");
        assertThat(List.of(release(16), allocate(11))).containsExactly(0L, 56L);
        assertFree("(0, 4) (67, 4013)");
        assertThat(allocate(4)).isEqualTo(16);
        assertFree("(67, 4013)");
        assertThat(allocate(4000)).isEqualTo(83);
        assertFree("");
        assertThat(heap.call("allocMem", 1000)).isZero();
        assertThat(heap.systemCalls()).isEmpty();
        assertFree("");
        assertThat(release(36 + 4)).isEqualTo(-1);
        assertFree("");
        assertThat(heap.survey()).extracting(Block::payloadSize).containsExactly(4L, 4L, 11L, 4013L);
    }

    @ParameterizedTest
    @CsvSource({"4063, '(4079, 1)'", "4064, ''", "4080, ''"})
    void splitsOnlyARestThatExceedsAHeader(long size, String free) {
        start = heap.call("initMem", 4096);
        assertThat(allocate(size)).isEqualTo(16);
        assertFree(free);
    }

    @Test
    void keepsFreeBlocksInAddressOrder() {
        start = heap.call("initMem", 4096);
        assertThat(List.of(allocate(4), allocate(4), allocate(4))).containsExactly(16L, 36L, 56L);
        assertThat(List.of(release(16), release(56), release(36))).containsOnly(0L);
        assertFree("(0, 4) (20, 4) (40, 4) (60, 4020)");
    }

    @ParameterizedTest
    @CsvSource({"1, 4096", "4096, 4096", "4097, 8192"})
    void mapsWholePagesOfDevZero(long size, long mapped) {
        start = heap.call("initMem", size);
        assertThat(heap.systemCalls()).containsExactly("openat", "mmap", "close");
        assertThat(start % 4096).isZero();
        assertFree("(0, " + (mapped - HEADER) + ")");
    }

    @Test
    void refusesWhatCannotBeHad() {
        assertThat(heap.call("allocMem", 1)).isZero();
        assertThat(heap.call("freeMem", 0)).isZero();
        for (long size : new long[] {0, -1, -4096, Long.MIN_VALUE, 1L << 40, 1L << 30}) {
            assertThat(heap.call("initMem", size)).as("initMem(%d)", size).isZero();
        }
        assertFree("");
        start = heap.call("initMem", 4096);
        for (long size : new long[] {0, 4081, -1, -16}) {
            assertThat(heap.call("allocMem", size)).as("allocMem(%d)", size).isZero();
        }
        assertFree("(0, 4080)");
    }

    @Test
    void theFourRoutinesTouchOneGlobalVariable() {
        Set<Long> touched = new HashSet<>();
        for (Section section : heap.machine().kernel().process().image().sections()) {
            if (section.name().equals(".data") || section.name().equals(".bss")) {
                heap.machine()
                        .kernel()
                        .probes()
                        .onAccess(section.address(), section.size(), Set.of(Access.LOAD, Access.STORE), touch -> {
                            if (touch.pc() >= heap.symbol("initMem") && touch.pc() < heap.symbol("heap_walk")) {
                                touched.add(touch.address());
                            }
                        });
            }
        }
        start = heap.call("initMem", 4096);
        assertThat(release(allocate(4))).isZero();
        assertThat(dump()).hasLineCount(2);
        assertThat(touched).containsExactly(heap.symbol("free_list"));
    }

    @Test
    void theAdapterMapsOnceAndRounds() {
        start = heap.malloc(1) - HEADER;
        assertThat(heap.systemCalls()).containsExactly("openat", "mmap", "close");
        assertThat(heap.malloc(9)).isEqualTo(start + 40);
        assertThat(heap.systemCalls()).isEmpty();
        heap.free(start + HEADER);
        assertFree("(0, 8) (56, " + ((64 << 20) - 56 - HEADER) + ")");
    }

    @Test
    void anAlignedBlockComesBackWhole() {
        long inner = heap.call("memalign", 256, 100);
        start = inner - 256;
        long size = 255 + 64 + 100 + 5;
        assertThat(heap.call("malloc_usable_size", inner)).isEqualTo(HEADER + size - 256);
        heap.free(inner);
        assertFree(pair(start, size) + " " + pair(start + HEADER + size, (64 << 20) - size - 2 * HEADER));
    }

    @Test
    void theAdaptersRegionNeverGrows() {
        Caller small = new Caller("region", "REGION_SIZE=8192");
        assertThat(small.malloc(8177)).isZero();
        assertThat(small.malloc(8176)).isNotZero();
        assertThat(small.malloc(1)).isZero();
        assertThat(small.systemCalls()).isEmpty();
    }

    @Test
    void theAdapterMakesDoWithLessUnderALimit() {
        Caller limited = new Caller("region", "", 3 << 19);
        limited.malloc(8);
        assertThat(limited.survey()).extracting(Block::payloadSize).containsExactly(8L, (1 << 20) - 8 - 2 * HEADER);
    }

    @Test
    void aProgramsOwnVersionsWinAndLeaveMallocAlone() {
        Tool.GCC.require();
        Guest guest = Guest.run(
                Program.builder().allocator("region").build(List.of(Guest.fixture("allocators/region/own_names.c"))));
        assertThat(guest.status()).as(guest.err()).isZero();
    }

    private long allocate(long size) {
        return heap.call("allocMem", size) - start;
    }

    private long release(long offset) {
        return heap.call("freeMem", start + offset);
    }

    /** Both dumpMem and heap_walk must show these pairs of offset and size. */
    private void assertFree(String expected) {
        assertThat(dump().lines()
                        .map(line -> pair(
                                Long.decode(line.substring(0, line.indexOf(' '))),
                                Long.parseLong(line.substring(line.indexOf(' ') + 1))))
                        .collect(joining(" ")))
                .isEqualTo(expected);
        assertThat(heap.freeBlocks().stream()
                        .map(block -> pair(block.address(), block.payloadSize()))
                        .collect(joining(" ")))
                .isEqualTo(expected);
    }

    private String dump() {
        int earlier = heap.out().length();
        heap.call("dumpMem");
        heap.call("fflush", 0);
        return heap.out().substring(earlier);
    }

    private String pair(long address, long size) {
        return "(" + (address - start) + ", " + size + ")";
    }
}
