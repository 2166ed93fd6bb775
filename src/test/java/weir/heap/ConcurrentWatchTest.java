package weir.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import weir.kernel.Kernel;
import weir.kernel.RawCalls;
import weir.kernel.process.Computer;
import weir.machine.Machine;
import weir.machine.Program;
import weir.testing.Guest;

/** The watcher with several threads and processes. */
class ConcurrentWatchTest {
    /** The allocator has one block. Its free does not return until the other thread's malloc has. */
    @Test
    void aBlockMayBeGivenAgainBeforeItsFreeReturns() {
        Machine machine = Guest.machine(RawCalls.program("""
                        .globl _start, malloc, free
                _start: li a0, 8; call malloc; mv s0, a0
                        spawn other, tid1
                        mv a0, s0; call free
                        exit_with zero
                other:  ld t0, word; beqz t0, other
                        li a0, 5; call malloc
                        exit_thread
                malloc: la a0, tid2; ret
                free:   li t0, 1; sd t0, word, t1; join tid1; ret
                """)).harts(2).build();
        HeapWatcher watcher = new HeapWatcher(machine.kernel());
        List<String> seen = new ArrayList<>();
        machine.kernel()
                .events()
                .on(
                        HeapCall.class,
                        call -> seen.add(call.request().name() + " beside "
                                + watcher.allPending().size()));
        machine.run();

        assertThat(seen).containsExactly("malloc beside 0", "malloc beside 1", "free beside 0");
        assertThat(watcher.live().values()).extracting(Allocation::requested).containsExactly(5L);
        assertThat(watcher.counters().peakLiveBytes()).isEqualTo(8);
    }

    /** Were each child to copy the blocks, the thousand would take 2 GB. */
    @Test
    void childrenInheritTheBlocksAndGoTheirOwnWay() {
        Machine machine = Guest.machine(RawCalls.program("""
                        .globl _start, malloc, free
                _start: li s0, 50000
                1:      li a0, 1; call malloc; addi s0, s0, -1; bnez s0, 1b
                        pipe; li s0, 1000
                2:      fork child; addi s0, s0, -1; bnez s0, 2b
                        exit_with zero
                child:  li a0, 1; call malloc
                        mv a0, s11; li a7, 57; ecall
                        mv a0, s10; la a1, word; li a2, 1; li a7, 63; ecall
                        exit_with zero
                malloc: addi s1, s1, 8; mv a0, s1; ret
                free:   ret
                """)).build();
        HeapWatcher watcher = new HeapWatcher(machine.kernel());
        List<Integer> held = new ArrayList<>();
        machine.kernel()
                .events()
                .on(Computer.Departed.class, child -> held.add(watcher.live().size()));
        machine.run();

        assertThat(held).hasSize(1000).containsOnly(50_001);
        assertThat(watcher.live()).hasSize(50_000);
        assertThat(watcher.counters().malloc()).isEqualTo(51_000);
    }

    @Test
    void aCallCostsWhatItsOwnThreadSpent() {
        Program program = RawCalls.program("""
                        .globl _start, malloc, free
                _start: spawn work, tid1; spawn work, tid2; join tid1; join tid2; exit_with zero
                work:   li s0, 200
                1:      li a0, 0; call free; addi s0, s0, -1; bnez s0, 1b
                        exit_thread
                malloc: ret
                free:   .rept 99; nop; .endr; ret
                """);
        for (int harts = 1; harts <= 2; harts++) {
            Machine machine = Guest.machine(program).harts(harts).seed(3).build();
            new HeapWatcher(machine.kernel());
            List<Long> prices = new ArrayList<>();
            machine.kernel().events().on(HeapCall.class, call -> prices.add(call.cycles()));
            machine.run();
            assertThat(prices).hasSize(400).allMatch(cycles -> cycles >= 100 && cycles < 110);
        }
    }

    @Test
    void theHeapIsSurveyedWhileOtherThreadsAreInsideTheAllocator() {
        Program program = Guest.build(Program.builder().allocator("linked"), "test.s", """
                        .include "%s"
                        .globl main
                main:   li a0, 24; call malloc; mv s0, a0
                        li a0, 40; call malloc
                        map 65536, 0x22; li t0, 65536; add s1, a0, t0
                        spawn other, tid1
                        join tid1; exit_with zero
                other:  mv sp, s1; mv a0, s0; call free; exit_thread
                """.formatted(
                        Guest.fixture("threads/calls.inc").toString().replace('\\', '/')));
        Machine machine = Guest.machine(program).build();
        Kernel kernel = machine.kernel();
        HeapWatcher watcher = new HeapWatcher(kernel);
        kernel.events().on(HeapWatcher.Entered.class, call -> {
            if (call.request().frees()) {
                kernel.pause();
            }
        });
        kernel.run(1_000_000);
        int looks = 0;
        for (; !watcher.allPending().isEmpty(); looks++) {
            kernel.focus(kernel.computer().threads().get(0));
            HeapLayout layout = HeapLayout.take(kernel, watcher);
            assertThat(watcher.pending()).isNull();
            assertThat(layout.pending()).extracting(Request::name).isEqualTo("free");
            assertThat(layout.blocks()).hasSize(2);
            assertThat(layout.areas())
                    .as("the thread's stack is none")
                    .extracting(Area::kind)
                    .containsExactly(Area.Kind.BREAK);
            assertThat(layout.damage()).isNull();
            kernel.run(1);
        }
        assertThat(looks).isGreaterThan(10);
    }
}
