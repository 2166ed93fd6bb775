package weir.debug.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import weir.debug.view.Line;
import weir.heap.Block;
import weir.heap.HeapLayout;
import weir.heap.HeapStatistics;

class HeapDamageTest {
    /** Six blocks of 48 bytes, of which the second and then the fifth are freed. */
    private static final String SIX = "s1 malloc 48, s2 malloc 48, s3 malloc 48, s4 malloc 48, s5 malloc 48,"
            + " s6 malloc 48, - free s2, - free s5";

    @ParameterizedTest
    @MethodSource("weir.debug.command.HeapScene#allocators")
    void anOverflowNamesItsVictimAndItsSource(String allocator) {
        for (String filler : List.of("0x4141414141414141", "0", "-1")) {
            HeapScene scene = HeapScene.after(allocator, SIX);
            Block source = scene.blockAt("$s3");
            Block victim = scene.blockAt("$s4");
            for (long at = source.payload(); at < victim.payload(); at += 8) {
                scene.poke(Long.toString(at), filler);
            }
            if (victim.headerSize() == 0) {
                assertThat(scene.layout().damage()).isNull();
                continue;
            }
            for (String view : HeapViewsTest.VIEWS) {
                assertThat(scene.words(view))
                        .contains("Damaged: the block at " + scene.hex("" + victim.address()))
                        .contains("before it, at " + scene.hex("" + source.address())
                                + ": 48 bytes allocated by main at test.s:5");
            }
            assertThat(scene.words("heap map")).containsPattern("\\|\\S*X\\S*\\|");
            assertThat(scene.words("heap")).contains(scene.hex("$s6"));
        }
    }

    /** The headers: implicit has size, free; explicit size, next, previous; firstfit previous, next, free, size. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            firstfit | $s3 - 8  | 16       | $s3 - 32 | has room for 16 bytes, but 48 were requested
            firstfit | $s3 - 8  | 64       | $s3 - 32 | which lies before its end
            firstfit | $s6 - 8  | 64       | $s6 - 32 | which run past the break
            firstfit | $s3 - 16 | 1        | $s3 - 32 | is marked free, but the program still holds it
            firstfit | $s3 - 24 | 0        | $s3 - 32 | leads the walk past
            firstfit | $s3 - 24 | $s5 - 32 | $s3 - 32 | leads the walk past
            firstfit | $s3 - 24 | $s1 - 32 | $s3 - 32 | round in circles
            firstfit | $s3 - 24 | 8        | $s3 - 32 | which cannot be read
            firstfit | $s3 - 32 | 0x414141 | $s3 - 32 | has previous = 0x414141, which is not in the program's memory
            implicit | $s3 - 16 | 112      | $s3 - 16 | another block that the program holds
            implicit | $s2 - 16 | 112      | $s2 - 16 | another block that the program holds
            implicit | $s2 - 16 | 0        | $s2      | is marked used, but no call gave it out
            explicit | $s2 - 16 | $s5 - 24 | $s2 - 24 | a cycle
            explicit | $s5 - 16 | $s3 + 16 | $s5 - 24 | in the middle of the block
            explicit | $s5 - 16 | $s3 - 24 | $s5 - 24 | a used block not on list 0
            explicit | $s5 - 16 | $brk + 8 | $s5 - 24 | not in the program's memory
            explicit | $s5 - 16 | 0        | $s5 - 24 | has no link to
            region   | $s6 + 48 | 0        | $s6 + 48 | the walk has strayed into zeros
            region   | $s2 - 8  | 0        | $s5 - 16 | belongs on list 0, but no link reaches it
            """)
    void oneBadWordIsFound(String allocator, String address, String value, String bad, String problem) {
        HeapScene scene = HeapScene.after(allocator, SIX);
        scene.poke(address, value);
        assertThat(scene.words("heap")).contains("Damaged: the block at " + scene.hex(bad) + " ", problem);
    }

    @Test
    void aListSaysWhereItBreaksAndWhatIsLost() {
        HeapScene scene = HeapScene.after("explicit", SIX);
        scene.poke("$s5 - 16", "0x41414141");
        assertThat(scene.words("heap lists"))
                .contains("-> 0x41414141 (dangling)", "No link reaches: " + scene.hex("$s2 - 24") + " (48 free)");
    }

    @Test
    void aCrashInsideTheAllocatorIsTracedToTheBadBlock() {
        HeapScene scene = HeapScene.before("firstfit", SIX + ", - free s4");
        scene.type("next 8");
        scene.poke("$s4 - 32", "0x4141414140");
        assertThat(scene.type("continue")).contains("segmentation fault");
        assertThat(scene.words("heap")).contains("Damaged: the block at " + scene.hex("$s4 - 32"), "inside free(");
    }

    @Test
    void aWalkThatNeverReturnsIsGivenUp() {
        HeapScene scene = HeapScene.after("firstfit", SIX);
        scene.type("set {int}heap_walk = 0x6f"); // j .
        assertThat(scene.words("heap")).contains("Damaged: ", scene.hex("$s6"));
    }

    @Test
    void theTableOfFieldsIsOnlyData() {
        HeapScene scene = HeapScene.after("firstfit", SIX);
        scene.type("set {int}((long)&heap_fields + 3) = 0x4a325b1b"); // what clears a terminal
        assertThat(scene.type("heap block $s1")).contains("\\033[2Jious").doesNotContain("\033");
        scene.type("set {char}((long)&heap_fields + 1) = 100");
        assertThat(scene.layout().fields()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("weir.debug.command.HeapScene#allocators")
    void aSoundHeapIsNeverCalledDamaged(String allocator) {
        Random random = new Random(1);
        List<String> calls = new ArrayList<>();
        long[] sizes = new long[11];
        List<Long> totals = new ArrayList<>();
        for (int i = 0; i < 120; i++) {
            int slot = random.nextInt(sizes.length);
            String s = "s" + (slot + 1);
            int size = 1 + random.nextInt(1 << (3 + random.nextInt(17)));
            List<String> choices = sizes[slot] == 0
                    ? List.of(s + " malloc " + size, s + " calloc 1 " + size, s + " memalign 128 " + size)
                    : List.of("- free " + s, s + " realloc " + s + " " + size);
            String call = choices.get(random.nextInt(choices.size()));
            calls.add(call);
            sizes[slot] = call.startsWith("-") ? 0 : size;
            totals.add(LongStream.of(sizes).sum());
        }
        HeapScene scene = HeapScene.before(allocator, String.join(",", calls));
        for (long requested : totals) {
            assertThat(scene.type("next")).doesNotContain("no block is there", "already free");
            HeapLayout heap = scene.layout();
            assertThat(heap.damage()).isNull();
            assertThat(HeapStatistics.of(heap).requested()).isEqualTo(requested);
            assertThat(HeapStatistics.of(heap).footprint())
                    .isEqualTo(scene.debugging.debugger.process().footprint());
        }
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void randomDamageBreaksNoView(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> allocators = HeapScene.allocators();
        HeapScene scene = HeapScene.after(allocators.get(random.nextInt(allocators.size())), SIX);
        List<Block> blocks = scene.layout().blocks();
        long footprint = scene.debugging.debugger.process().footprint();
        for (int round = 0; round < 4; round++) {
            Block block = blocks.get(random.nextInt(blocks.size()));
            long other = blocks.get(random.nextInt(blocks.size())).address();
            long[] values = {0, -1, random.nextLong(), random.nextInt(300), other, other + random.nextInt(64)};
            long value = values[random.nextInt(values.length)];
            switch (random.nextInt(6)) {
                case 0 -> scene.type("set {char}((long)&heap_fields + " + random.nextInt(4) + ") = " + (byte) value);
                case 1 -> scene.type("set {char}" + (block.address() + random.nextInt(32)) + " = " + (byte) value);
                default -> scene.poke("" + (block.address() + 8L * random.nextInt(4)), "0x" + Long.toHexString(value));
            }
            for (String view : HeapViewsTest.VIEWS) {
                assertThat(scene.type(view).lines()).allMatch(line -> line.length() <= Line.WIDTH);
            }
            HeapLayout heap = scene.layout();
            heap.blocks().stream().limit(8).forEach(each -> scene.type("heap block " + each.address()));
            assertThat(HeapStatistics.of(heap).footprint()).isEqualTo(footprint);
            assertThat(HeapStatistics.of(heap).requested()).isEqualTo(4 * 48);
        }
    }
}
