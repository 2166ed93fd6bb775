package weir.debug.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.machine.Program;
import weir.meter.Meter;
import weir.text.Numbers;
import weir.text.Split;

/** Catching allocator calls, and what a step says of them. */
class HeapCallsTest {
    private static final String THREE = "s1 malloc 96, s2 malloc 96, s3 malloc 96";

    /** Each row is what the last of its calls does, after three blocks of 96 bytes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            firstfit | s4 malloc 20                    | new block; break moved by +64
            firstfit | - free s2                       | freed a block of 96
            firstfit | - free s2, s4 malloc 90         | reused a free block of 96
            firstfit | - free s2, s4 malloc 16         | split a free block of 96, leaving 48
            firstfit | - free s1, - free s2            | merged with the block before into 224
            firstfit | - free s2, - free s1            | merged with the block after into 224
            firstfit | - free s1, - free s3, - free s2 | merged with both neighbours into 352
            firstfit | s1 realloc s1 200               | moved; new block; freed a block of 96; break moved by +240
            flagged  | - free s2, - free s2            | the block was already free
            bump     | - free s2                       | no block became free
            linked   | s1 realloc s1 8                 | kept its block
            binned   | - free s2, s1 realloc s1 232    | grew in place from 96 to 232
            binned   | - free s1, - free s2, - free s3 | unmapped 262,144
            buddy    | s4 malloc 1000, - free s4, s5 malloc 200 | split a free block of 496, leaving 240
            """)
    void aStepSaysWhatACallChanged(String allocator, String calls, String change) {
        HeapScene scene = HeapScene.before(allocator, THREE + ", " + calls);
        scene.type("next " + (2 + Split.on(",", calls).size()));
        assertThat(scene.type("next")).contains(": " + change + "  [");
    }

    @Test
    void shrinkingAndFreshMappingsAreTold() {
        Program.Builder inPlace = Program.builder().define("IN_PLACE", "1");
        assertThat(new HeapScene(HeapScene.program(inPlace, THREE + ", s1 realloc s1 16")).type("next 4"))
                .contains("shrank in place from 96 to 16");
        assertThat(HeapScene.before("region", "s1 initMem 4096, s2 allocMem 4, - freeMem s2")
                        .type("next 2"))
                .contains("allocMem(4) = ", "split a free block of 4,080, leaving 4,060");
        assertThat(HeapScene.before("binned", THREE).type("next")).contains("split new memory", "; mapped 262,144");
    }

    @Test
    void aLongStepTellsSixCallsAndCountsTheRest() {
        Debugging many = Debugging.assembly("""
                        .globl  main
                main:   call    fill
                        call    malloc
                        ebreak
                fill:   mv      s2, ra
                        li      s1, 30000
                1:      li      a0, 8
                        call    malloc
                        addi    s1, s1, -1
                        bnez    s1, 1b
                        li      a0, 8
                        mv      ra, s2
                        ret
                """);
        String step = many.type("tbreak *main", "run", "next");
        assertThat(step.lines().filter(line -> line.startsWith("  heap: "))).hasSize(6);
        assertThat(step).contains("29,994 more allocator calls");
        // The heap is now too large to compare, but the break is still cheap to.
        assertThat(many.type("next")).containsPattern("= 0x\\w+: break moved by \\+48 ");
        assertThat(many.type("heap lists")).contains("30,001 blocks", "29,961 more blocks");
    }

    @Test
    void continueSaysNothing() {
        assertThat(HeapScene.before("firstfit", THREE).type("continue")).doesNotContain("heap");
    }

    @Test
    void aCatchStopsAtTheCallAndAtItsReturn() {
        HeapScene scene = HeapScene.before("firstfit", "s1 malloc 20, s2 calloc 3 4, s1 realloc s1 99, - free s2");
        long first = scene.number("$brk") + 32;
        Meter meter = scene.debugging.debugger.process().meter();
        assertThat(scene.type("catch malloc", "catch realloc", "catch free", "continue"))
                .contains("call to malloc(20)", "under test.s:3");
        long cycles = meter.cycles();
        assertThat(scene.type("continue"))
                .contains("returned from malloc(20) = " + Numbers.hex(first) + "  ["
                        + Numbers.grouped(meter.cycles() - cycles) + " cycles]");
        // The calls of malloc and free inside calloc and realloc are not the program's.
        assertThat(scene.type("continue")).contains("call to realloc(" + Numbers.hex(first) + ", 99)");
        assertThat(scene.type("finish")).contains(": moved; new block; freed a block of 32", "returned from realloc");
        assertThat(scene.type("continue")).contains("call to free(" + scene.hex("$s2") + ")");
    }

    @Test
    void aConditionChoosesWholeCalls() {
        HeapScene scene = HeapScene.before("firstfit", "s1 malloc 20, s2 mm_malloc 2000, s3 malloc 20, - mm_free s2");
        assertThat(scene.type("catch malloc if $a0 == 2000", "continue")).contains("call to mm_malloc(2000)");
        assertThat(scene.type("continue")).contains("returned from mm_malloc(2000)");
        assertThat(scene.type("continue")).contains("ebreak");
    }
}
