package weir.heap.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.heap.HeapWatcher;
import weir.kernel.RawCalls;
import weir.kernel.host.Host;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.machine.explain.CounterTable;
import weir.testing.Guest;
import weir.testing.Tool;

/** The checker with several threads and processes. */
class ConcurrencyTest {
    private static final Path CASES = Guest.fixture("check/concurrent.c");
    private static final int SEEDS = 4;

    private static Program compile(Path source, String allocator, String level) {
        Tool.GCC.require();
        return Program.builder()
                .allocator(allocator)
                .cflags(List.of(level, "-g", "-w"))
                .build(List.of(source));
    }

    private static Program overlapping(String allocator) {
        return compile(Guest.fixture("check/overlapping.c"), allocator, "-O1");
    }

    private static MachineBuilder machine(Program program, int seed) {
        return Guest.machine(program).seed(seed).harts(4 - seed % 4);
    }

    private static List<String> counters(Machine machine) {
        return CounterTable.lines(machine.kernel().process().meter());
    }

    @ParameterizedTest
    @ValueSource(strings = {"linked", "splitmerge", "binned", "buckets", "arenas"})
    void overlappingCallsGiveNoFindingAndTheSameRun(String allocator) {
        Program program = overlapping(allocator);
        for (int seed = 0; seed < SEEDS; seed++) {
            Checked run = Checked.run(machine(program, seed));
            assertThat(run.messages()).as("seed %d", seed).isEmpty();
            assertThat(run.outcome().status())
                    .as("seed %d: %s", seed, run.outcome())
                    .isZero();
            assertThat(counters(run.machine()))
                    .isEqualTo(counters(Guest.run(machine(program, seed)).machine()));
        }
    }

    @Test
    void aRunThatKeepsMovingToACopyOfItselfIsAsClean() {
        Program program = overlapping("binned");
        Machine machine = machine(program, 1).build();
        HeapWatcher heap = new HeapWatcher(machine.kernel());
        Checker checker = new Checker(machine.kernel(), heap);
        while (machine.step(499).isEmpty()) {
            machine = machine.copy(Host.sealed());
            heap = heap.copy(machine.kernel());
            checker = checker.copy(machine.kernel(), heap);
        }
        assertThat(checker.findings()).isEmpty();
        assertThat(heap.live()).isEmpty();
        assertThat(counters(machine))
                .isEqualTo(counters(Guest.run(machine(program, 1)).machine()));
    }

    @Test
    void eachCaseGivesItsMarksAndNamesTheCulprit() {
        Program program = compile(CASES, "binned", "-O0");
        for (int seed : List.of(0, 3)) {
            Checked.expectEachCase(CASES, () -> machine(program, seed));
        }
        assertThat(Checked.run(program, "use_after_another_threads_free").messages())
                .containsPattern("It was freed in release .*, by thread 101")
                .endsWith("in thread 100");
        assertThat(Checked.run(program, "overflow_in_a_thread").messages())
                .containsPattern("It was allocated in .*, by thread 100")
                .endsWith("in thread 101");
        assertThat(Checked.run(program, "a_child_leaks").messages()).endsWith("in process 101");
    }

    @Test
    void anAllocatorWithoutALockGivesOneBlockToTwoThreads() {
        Program program = RawCalls.program("""
                        .globl _start, malloc, free
                _start: spawn work, tid1; spawn work, tid2; join tid1; join tid2; exit_with zero
                work:   li s0, 1000
                1:      li a0, 8; call malloc; addi s0, s0, -1; bnez s0, 1b
                        exit_thread
                malloc: la t0, word; ld t1, 0(t0); addi t2, t1, 8; sd t2, 0(t0); la a0, pool; add a0, a0, t1; ret
                free:   ret
                        .bss
                pool:   .zero 16000
                """);
        List<List<String>> runs = IntStream.range(0, 8)
                .mapToObj(seed -> Checked.run(machine(program, seed)).found())
                .toList();
        assertThat(runs).anyMatch(found -> found.contains("overlapping-blocks:7"));
    }

    @Test
    void aBundledAllocatorThatThreadsBreakIsSaidToHaveNoLock() {
        Program program = overlapping("firstfit");
        assertThat(IntStream.range(0, SEEDS)
                        .mapToObj(seed -> Checked.run(machine(program, seed).maxInstructions(2_000_000))
                                .messages()))
                .anyMatch(messages -> messages.contains("allocators/firstfit.s has no lock"));
    }

    /** The kernel writes both ids into a block, and the thread runs and calls the allocator on another. */
    @Test
    void aRawThreadHasItsOwnRegistersAndMayRunOnABlock() {
        String source = """
                        .globl main
                main:   li a0, 4096; call malloc; mv s1, a0
                        li a0, 16; call malloc; mv s2, a0; ld s3, 8(s2)
                        li a0, 0x1350f00; li a1, 4096; add a1, a1, s1; mv a2, s2; mv a3, s3; addi a4, s2, 4
                        li a7, 220; ecall; beqz a0, child
                        li s3, 0; lw t0, 0(s2); beqz t0, 1f
                1:      addi a0, s2, 4; lw a2, 0(a0); beqz a2, 2f; li a1, 0; li a3, 0; li a7, 98; ecall; j 1b
                2:      beqz s3, 3f
                3:      mv a0, s1; call free; mv a0, s2; call free; li a0, 0; call exit
                child:  li a0, 8; call malloc; call free
                        beqz s3, 4f # expect: uninitialised-read
                4:      exit_thread
                """;
        Program program = RawCalls.program(source);
        for (int seed = 0; seed < 4; seed++) {
            Checked run = Checked.run(machine(program, seed));
            assertThat(run.found())
                    .as(run.messages())
                    .isEqualTo(Checked.marks(("\n" + source).lines().toList()));
            assertThat(run.outcome().status()).isZero();
        }
    }
}
