package weir.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import weir.kernel.host.Host;
import weir.machine.Counters;
import weir.machine.Machine;
import weir.machine.Program;
import weir.machine.explain.CounterTable;
import weir.testing.Guest;

/** The scheduler, futexes and harts. */
class ThreadTest {
    private static final int ROUNDS = 2000;

    /** Two threads each add one to a word, ROUNDS times, in the given way. The sum is left in s1. */
    private static Program counting(String increment) {
        return RawCalls.program("""
                _start: spawn count, tid1
                        spawn count, tid2
                        join  tid1
                        join  tid2
                        ld    s1, word
                        exit_with zero
                count:  li    s0, %d
                        la    s2, word
                1:      %s
                        addi  s0, s0, -1
                        bnez  s0, 1b
                        exit_thread
                """.formatted(ROUNDS, increment));
    }

    private static final Program RACY = counting("ld t0, 0(s2); addi t0, t0, 1; sd t0, 0(s2)");

    private static long sum(Program program, int harts, long seed) {
        return Guest.run(Guest.machine(program).harts(harts).seed(seed))
                .machine()
                .register("s1");
    }

    @Test
    void someSeedsLoseUpdatesEvenOnOneHartAndEachSeedRepeats() {
        List<Long> sums =
                LongStream.range(0, 30).mapToObj(seed -> sum(RACY, 1, seed)).toList();

        assertThat(sums).contains(2L * ROUNDS).anyMatch(sum -> sum < 2 * ROUNDS);
        assertThat(LongStream.range(0, 30).mapToObj(seed -> sum(RACY, 1, seed))).containsExactlyElementsOf(sums);
    }

    @Test
    void atomicsLoseNoneOnAnySeed() {
        for (String increment : List.of(
                "li t0, 1; amoadd.d zero, t0, (s2)", "lr.d t0, (s2); addi t0, t0, 1; sc.d t0, t0, (s2); bnez t0, 1b")) {
            Program program = counting(increment);
            assertThat(LongStream.range(0, 40).map(seed -> sum(program, 1 + (int) seed % 4, seed)))
                    .containsOnly(2L * ROUNDS);
        }
    }

    @Property(seed = "5", tries = 40)
    void stoppingAndCopyingTheMachineChangeNoDecision(
            @ForAll @IntRange(min = 1, max = 3) int harts,
            @ForAll @IntRange(max = 1000) int seed,
            @ForAll @IntRange(min = 1, max = 700) int slice) {
        Machine straight =
                Guest.run(Guest.machine(RACY).harts(harts).seed(seed)).machine();

        Machine sliced = Guest.machine(RACY).harts(harts).seed(seed).build();
        for (int turn = 0; sliced.step(slice).isEmpty(); turn++) {
            sliced.kernel().focus(sliced.kernel().computer().threads().get(0));
            sliced = turn % 16 == 0 ? sliced.copy(Host.sealed()) : sliced;
        }

        assertThat(sliced.register("s1")).isEqualTo(straight.register("s1"));
        assertThat(CounterTable.lines(sliced.kernel().process().meter()))
                .isEqualTo(CounterTable.lines(straight.kernel().process().meter()));
    }

    @Test
    void twoHartsDoTwoThreadsWorkInTheTimeOfOne() {
        Program program = counting(".rept 10; div t0, s0, s0; .endr; nop");

        Counters one = Guest.run(Guest.machine(program)).machine().counters();
        Counters two = Guest.run(Guest.machine(program).harts(2)).machine().counters();

        long each = ROUNDS * (10 * 20 + 3);
        long overhead = 30_000;
        assertThat(one.cycles()).isGreaterThan(2 * each);
        assertThat(two.cycles()).isBetween(each, each + overhead);
        assertThat(two.cyclesByCause().values().stream()
                        .mapToLong(Long::longValue)
                        .sum())
                .isEqualTo(two.cycles());
        assertThat(one.cyclesByCause()).containsEntry("scheduling", 3000 * one.contextSwitches());
    }

    @Test
    void changingAMappingInterruptsEachOtherHartOnceAndItsTlbForgets() {
        Program program = RawCalls.program("""
                _start: map   4 * 4096, 0x8022
                        mv    s0, a0
                        spawn read, tid1
                        spawn read, tid2
                        li    t0, 20000
                1:      addi  t0, t0, -1; bnez t0, 1b
                        mv a0, s0; li a1, 4 * 4096; li a7, 215
                        ecall
                        join  tid1
                read:   ld    t0, 0(s0)
                        j     read
                """);
        Guest guest = Guest.run(Guest.machine(program).harts(3));

        assertThat(guest.outcome().explanation()).contains("was unmapped by munmap", "in thread 10");
        assertThat(guest.machine().counters().shootdowns()).isEqualTo(2);
    }

    @Test
    void aDeadlockSaysWhoWaitsForWhom() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: spawn stuck, tid1
                        join  tid1
                stuck:  la a0, word; li a1, 0; li a2, 0; li a3, 0; li a7, 98; ecall
                """));

        assertThat(guest.status()).isEqualTo(124);
        assertThat(guest.outcome().explanation())
                .contains("deadlock")
                .containsPattern("Thread 100 waits at .*test.s:3 for thread 101 to end")
                .containsPattern("Thread 101 waits at .*test.s:4 for a wake-up on the futex at 0x\\w+ <word>");
    }

    @Test
    void aWaitTimesOutWhileAnotherThreadSpins() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: spawn spin, tid1
                        li t0, 1000000; sd zero, -16(sp); sd t0, -8(sp)
                        la a0, word; li a1, 0; li a2, 0; addi a3, sp, -16; li a7, 98
                        rdtime s0; ecall; rdtime s1
                        sub s1, s1, s0
                        neg a0, a0; exit_with a0
                spin:   j spin
                """));

        assertThat(guest.status()).as("ETIMEDOUT").isEqualTo(110);
        assertThat(guest.machine().register("s1")).isBetween(1_000_000L, 1_100_000L);
    }

    @Test
    void aThreadsStackIsNoPartOfTheFootprint() {
        Guest guest = Guest.run(RawCalls.program("_start: map 1 << 20, 0x20022; map 4096, 0x22; exit_with zero\n"));

        assertThat(guest.machine().kernel().process().peakFootprint()).isEqualTo(4096);
    }

    @Test
    void aThreadBombMeetsTheLimit() {
        Guest guest = Guest.run(RawCalls.program("""
                _start: spawn idle, tid1
                        bltz  a0, 1f
                        addi  s1, s1, 1
                        j     _start
                1:      neg a0, a0; exit_with a0
                idle:   la a0, word; li a1, 0; li a2, 0; li a3, 0; li a7, 98; ecall
                """));

        assertThat(guest.status()).as("EAGAIN").isEqualTo(11);
        assertThat(guest.machine().register("s1")).isEqualTo(1023);
    }
}
