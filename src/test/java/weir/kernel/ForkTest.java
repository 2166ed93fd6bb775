package weir.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.kernel.process.Computer;
import weir.kernel.process.GuestProcess;
import weir.machine.Machine;
import weir.machine.Program;
import weir.mmu.Sv39;
import weir.testing.Guest;

/** Processes, copy-on-write, shared memory and pipes. */
class ForkTest {
    @Test
    void onlyThePagesThatAreWrittenAreCopied() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: map  64 * 4096, 0x8022
                        mv   s0, a0
                        li   s1, 7
                        sd   s1, 0(s0)
                        fork child
                        sys  260, -1
                        rdcycle s2; sd zero, 8(s0); rdcycle s3
                        sub  s3, s3, s2
                        ld   a0, 0(s0); exit_with a0
                child:  li   t0, 10; li t1, 4096
                1:      sd   zero, 0(s0); add s0, s0, t1; addi t0, t0, -1; bnez t0, 1b
                        exit_with zero
                """));

        assertThat(guest.status()).as("the parent's value").isEqualTo(7);
        assertThat(guest.machine().counters().copyOnWriteFaults()).isEqualTo(10);
        assertThat(guest.machine().register("s3"))
                .as("the last user of a frame pays for the fault and two walks, but for no copy")
                .isEqualTo(2 + 1300 + 2 * 30);
    }

    @Test
    void oneAddressLeadsToOneFrameAndThenToTwo() {
        Program program = RawCalls.program("""
                _start: sd   zero, word, t0
                        fork child
                        sys  260, -1
                child:  sd   sp, word, t0
                done:   nop
                """);
        long word = program.symbol("word").orElseThrow();
        try (Machine machine = Machine.builder(program).build()) {
            Computer computer = machine.kernel().computer();
            List<Long> frames = new ArrayList<>();
            Runnable look = () -> computer.processes()
                    .forEach(process -> frames.add(process.pageTable().get(word).frame()));
            machine.kernel().probes().onArrival(program.symbol("child").orElseThrow(), look);
            machine.kernel().probes().onArrival(program.symbol("done").orElseThrow(), look);
            machine.run();

            assertThat(frames.subList(0, 3)).containsOnly(frames.get(0));
            assertThat(frames.get(3)).isNotEqualTo(frames.get(0));
        }
    }

    @Test
    void mprotectAndTheKernelsOwnWritesRespectSharing() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: map  2 * 4096, 0x8022
                        mv   s0, a0
                        fork child
                        sys  260, -1
                        ld   a0, 0(s0); li t0, 4096; add s0, s0, t0; ld t0, 0(s0); or a0, a0, t0
                        snez a0, a0; exit_with a0
                child:  mv a0, s0; li a1, 4096; li a2, 7; li a7, 226; ecall
                        sd   s0, 0(s0)
                        li t0, 4096; add a0, s0, t0; li a1, 8; li a2, 0; li a7, 278; ecall
                        exit_with zero
                """));

        assertThat(guest.status()).isZero();
        assertThat(guest.machine().counters().copyOnWriteFaults()).isEqualTo(2);
    }

    @Test
    void sharedMemoryIsSharedEvenIfNobodyHadTouchedIt() {
        assertThat(Guest.run(RawCalls.program("""
                        _start: map  4096, 0x21
                                mv   s0, a0
                                fork child
                                sys  260, -1
                                ld   a0, 0(s0); exit_with a0
                        child:  li   t0, 42; sd t0, 0(s0); exit_with zero
                        """)).status()).isEqualTo(42);
    }

    @Test
    void aCrashInAChildIsExplainedAndItsParentGoesOn() {
        List<String> warnings = new ArrayList<>();
        try (Machine machine = Machine.builder(RawCalls.program("""
                        _start: fork child
                                wait
                                exit_with a1
                        child:  ld t0, 0(zero)
                        """)).build()) {
            machine.onWarning(warnings::add);

            assertThat(machine.run().status()).as("SIGSEGV").isEqualTo(11);
        }
        assertThat(warnings).singleElement().asString().contains("test.s:5: segmentation fault", "in process 101");
    }

    @Test
    void orphansFinishAndTheStatusIsTheFirstProcesss() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: fork child
                        li a0, 3; exit_with a0
                child:  sys 124; sys 173; li t0, 1; bne a0, t0, child
                        li t0, 'k'; sb t0, 0(sp); mv a1, sp; li a2, 1; li a7, 64; ecall
                        exit_with zero
                """));

        assertThat(guest.out()).isEqualTo("k");
        assertThat(guest.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aWriteLargerThanAPipeWaitsUntilAllIsRead(int harts) {
        Guest guest = Guest.run(Guest.machine(RawCalls.program("""
                _start: pipe
                        map  1 << 20, 0x22
                        mv   s0, a0
                        fork child
                        mv a0, s11; li a7, 57; ecall
                1:      mv a0, s10; mv a1, s0; li a2, 10000; li a7, 63; ecall
                        add  s1, s1, a0
                        bgtz a0, 1b
                        wait
                        exit_with a1
                child:  mv a0, s11; mv a1, s0; li a2, 1 << 20; li a7, 64; ecall
                        sub a0, a0, a2; snez a0, a0; exit_with a0
                """)).harts(harts));

        assertThat(guest.machine().register("s1")).isEqualTo(1 << 20);
        assertThat(guest.machine().register("a1")).isZero();
        assertThat(guest.machine().counters().systemCalls()).containsEntry("write", 1L);
    }

    @Test
    void forgettingToCloseTheWritingEndIsExplained() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: pipe
                        fork child
                        wait
                child:  mv a0, s10; mv a1, sp; li a2, 1; li a7, 63; ecall
                """));

        assertThat(guest.status()).isEqualTo(124);
        assertThat(guest.outcome().explanation())
                .contains("for process 101 to end", "whose writing end is open in process 100 and process 101");
    }

    @Test
    void aForkBombMeetsTheLimitAndLeavesNothingBehind() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: fork 2f
                        bgtz a0, 1f
                        neg  a0, a0; exit_with a0
                1:      wait
                        srli a1, a1, 8; exit_with a1
                2:      addi s1, s1, 1
                        j    _start
                """));

        assertThat(guest.status()).as("EAGAIN").isEqualTo(11);
        assertThat(guest.machine().counters().systemCalls()).containsEntry("clone", 1024L);
        GuestProcess first = guest.machine().kernel().process();
        assertThat(first.computer().processes()).hasSize(1);
        assertThat(first.hardware().memory().used())
                .isEqualTo(1 + first.pageTable().entries(0, Sv39.USER_END).size());
    }
}
