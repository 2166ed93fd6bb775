package weir.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weir.machine.Counters;
import weir.machine.Machine;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Scratch;
import weir.toolchain.Family;

class HeapWatcherTest {
    /** Each block has its size in the word before it. */
    private static final String SIZED = """
                    .globl  %1$s, %2$s, malloc_usable_size
            %1$s:   addi    sp, sp, -16
                    sd      ra, 8(sp)
                    sd      a0, 0(sp)
                    addi    a0, a0, 8
                    call    sbrk
                    ld      t0, 0(sp)
                    sd      t0, 0(a0)
                    addi    a0, a0, 8
                    ld      ra, 8(sp)
                    addi    sp, sp, 16
            %2$s:   ret
            malloc_usable_size:
                    ld      a0, -8(a0)
                    ret
            """;

    private final Scratch folder = new Scratch();
    private final List<String> entered = new ArrayList<>();
    private final List<String> returned = new ArrayList<>();

    @AfterEach
    void close() {
        folder.close();
    }

    private Program build(String allocator, String statements) {
        Program.Builder builder =
                Program.builder().allocator(folder.write("mine.s", allocator).toString());
        return Guest.build(builder, "main.s", "main:\n" + statements + "\nli a0, 0\ncall exit\n");
    }

    /** Also checks that watching changes no counter of the machine's. */
    private HeapWatcher watch(Program program) {
        try (Machine machine = Guest.machine(program).build()) {
            HeapWatcher watcher = new HeapWatcher(machine.kernel());
            machine.kernel().events().on(HeapWatcher.Entered.class, call -> {
                assertThat(program.symbol(call.request().name())).hasValue(machine.pc());
                entered.add(call.request().name());
            });
            machine.kernel()
                    .events()
                    .on(HeapCall.class, call -> returned.add(call.request().name()));

            assertThat(machine.run().status()).isZero();
            assertThat(returned).isEqualTo(entered);
            assertThat(all(machine.counters()))
                    .isEqualTo(all(Guest.run(program).machine().counters()));
            return watcher;
        }
    }

    private static List<Object> all(Counters counters) {
        return List.of(
                counters.instructions(),
                counters.cyclesByCause(),
                counters.systemCalls(),
                counters.minorFaults(),
                counters.dataTlbLookups(),
                counters.dataTlbMisses(),
                counters.instructionTlbMisses(),
                counters.pageTableReads(),
                counters.splitAccesses());
    }

    @ParameterizedTest
    @EnumSource
    void countsOutermostCallsUnderTheNamesUsed(Family family) {
        HeapWatcher watcher = watch(
                build(SIZED.formatted(family.malloc(), family.free()), """
                li a0, 16; call %1$s; mv s0, a0
                li a0, 4; li a1, 8; call calloc
                li a1, 64; call realloc; mv s1, a0
                mv a0, s0; call free
                li a0, 8; call malloc
                mv a0, s1; call %2$s""".formatted(family.malloc(), family.free())));

        assertThat(entered).containsExactly(family.malloc(), "calloc", "realloc", "free", "malloc", family.free());
        assertThat(watcher.counters()).isEqualTo(new HeapCounters(2, 1, 1, 2, 16 + 64, 16 + 32 + 64 + 8 + 4 * 8));
        assertThat(watcher.live().values()).extracting(Allocation::requested).containsExactly(8L);
    }

    @Test
    void twoNamesForOneAddressCountOnce() {
        String aliases = ".globl mm_malloc, mm_free\n.set mm_malloc, malloc\n.set mm_free, free\n";

        HeapWatcher watcher = watch(build(
                SIZED.formatted("malloc", "free") + aliases,
                "li a0, 8\ncall mm_malloc\ncall free\nli a0, 8\ncall malloc\ncall mm_free"));

        assertThat(entered).containsExactly("mm_malloc", "free", "malloc", "mm_free");
        assertThat(watcher.counters()).isEqualTo(new HeapCounters(2, 0, 0, 2, 8, 2 * 16));
    }

    @Test
    void aRefusedFreeMemFreesNothing() {
        String refuses = ".globl allocMem, freeMem\nallocMem: tail sbrk\nfreeMem: li a0, -1; ret\n";

        HeapWatcher watcher = watch(build(refuses, "li a0, 5; call allocMem; call freeMem"));

        assertThat(entered).containsExactly("allocMem", "freeMem");
        assertThat(watcher.live().values()).extracting(Allocation::requested).containsExactly(5L);
    }

    @Test
    void whatMmInitAllocatesIsNotThePrograms() {
        String allocator =
                SIZED.formatted("mm_malloc", "mm_free") + ".globl mm_init\nmm_init: li a0, 104; tail mm_malloc\n";

        HeapWatcher watcher = watch(build(allocator, "li a0, 8; call mm_malloc"));

        assertThat(watcher.counters()).isEqualTo(new HeapCounters(1, 0, 0, 0, 8, 104 + 8 + 2 * 8));
    }
}
