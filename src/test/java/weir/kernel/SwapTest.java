package weir.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static weir.testing.Puppet.ANONYMOUS;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.FIXED;
import static weir.testing.Puppet.NORESERVE;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.POPULATE;
import static weir.testing.Puppet.READ;
import static weir.testing.Puppet.RW;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.kernel.abi.Errno;
import weir.kernel.vm.Layout;
import weir.machine.Counters;
import weir.machine.Program;
import weir.mmu.Pte;
import weir.testing.Guest;
import weir.testing.Puppet;

/** What eviction costs and keeps. The cycles follow from isa/costs.toml by arithmetic. */
class SwapTest {
    private static final long FAULT = 1300;
    private static final long FILL = 600;
    private static final long DISK = 100_000;

    private static final long A = AREA;
    private static final long B = AREA + PAGE;
    private static final long C = AREA + 2 * PAGE;

    /** The code keeps one frame, and A, B and C compete for two. */
    private static Puppet threePagesInTwoFrames() {
        Puppet guest = new Puppet(Puppet.machine().frames(3).replacement("lru"));
        guest.map(AREA, 3, RW);
        guest.load(B, 8);
        guest.load(C, 8);
        return guest;
    }

    private static long faultCycles(Puppet guest, Runnable action) {
        long before = guest.counters().cyclesByCause().getOrDefault("faults", 0L);
        action.run();
        return guest.counters().cyclesByCause().getOrDefault("faults", 0L) - before;
    }

    private static List<Long> loadEach(Puppet guest, Long... pages) {
        return List.of(pages).stream()
                .map(page -> faultCycles(guest, () -> guest.load(page, 8)))
                .toList();
    }

    @Test
    void aCleanPageIsNotWrittenAgain() {
        Puppet guest = threePagesInTwoFrames();
        guest.store(A, 8, 42);
        assertThat(loadEach(guest, B, C))
                .as("C is dropped, then A is written")
                .containsExactly(FAULT + FILL, FAULT + FILL + DISK);
        Pte swapped = guest.process().pageTable().get(A);
        assertThat(swapped.bits() & 0x301)
                .as("the second software bit, and no V")
                .isEqualTo(0x200);

        assertThat(loadEach(guest, A, B, C))
                .as("A leaves for nothing")
                .containsExactly(FAULT + DISK, FAULT + FILL, FAULT + FILL);
        assertThat(guest.process().pageTable().get(A)).isEqualTo(swapped);

        guest.store(A, 1, 43);
        assertThat(loadEach(guest, B, C)).containsExactly(FAULT + FILL, FAULT + FILL + DISK);
        assertThat(guest.load(A, 8)).isEqualTo(43);
        assertThat(guest.counters().majorFaults()).isEqualTo(3);
    }

    @Test
    void lookingAtASwappedPageLeavesItThere() {
        Puppet guest = threePagesInTwoFrames();
        guest.store(A, 8, 42);
        loadEach(guest, B, C);
        long cycles = guest.counters().cycles();

        assertThat(guest.process().inspector().readNumber(A, 8)).hasValue(42);
        assertThat(guest.process().pageTable().get(A).isSwapped()).isTrue();
        assertThat(guest.counters().cycles()).isEqualTo(cycles);
    }

    @Test
    void clockSparesThePagesWhoseBitsWereSetAgain() {
        Puppet guest = new Puppet(Puppet.machine().frames(4));
        guest.map(AREA, 5, RW);
        loadEach(guest, A, B, C); // the hand clears every bit, and takes the stack's frame
        assertThat(guest.process().pageTable().get(A).has(Pte.ACCESSED)).isFalse();

        loadEach(guest, A, C + PAGE); // A was in the TLB, and its bit is set only because it was flushed

        assertThat(guest.process().pageTable().get(A).hasFrame()).isTrue();
        assertThat(guest.process().pageTable().get(B).hasFrame()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fifo", "lru", "clock", "random"})
    void allThatIsPromisedCanBeWrittenAndNoMoreIsPromised(String policy) {
        Puppet guest = new Puppet(Puppet.machine().memory(256 << 10).frames(8).replacement(policy));
        guest.call("munmap", Layout.STACK_TOP - 32 * PAGE, 32 * PAGE);
        guest.call("munmap", 0x11000, 6 * PAGE);
        long pages = 8 + 64 - 1; // the frames and the slots, less the code
        assertThat(guest.call("mmap", 0, (pages + 1) * PAGE, RW, ANONYMOUS)).isEqualTo(Puppet.failure(Errno.ENOMEM));

        guest.map(AREA, pages, RW);
        for (int round = 0; round < 3; round++) {
            for (long page = 0; page < pages; page++) {
                assertThat(guest.load(AREA + page * PAGE, 8)).isEqualTo(round == 0 ? 0 : page + 1);
                if (round == 0) {
                    guest.store(AREA + page * PAGE, 8, page + 1);
                }
                assertThat(guest.status()).isEqualTo(-1);
            }
        }
    }

    @Test
    void whatWasNotPromisedIsKilledWhenSwapIsFull() {
        Guest guest =
                Guest.run(Guest.machine(RawCalls.program("""
                _start: map  1 << 20, 0x4022
                        li   t1, 4096
                1:      sd   t1, 0(a0); add a0, a0, t1; j 1b
                """)).memory(256 << 10).frames(8));

        assertThat(guest.status()).isEqualTo(137);
        assertThat(guest.outcome().explanation()).contains("256 KiB of swap");
    }

    @Test
    void populatingAVastMappingComesToAnEnd() {
        Puppet guest = new Puppet(Puppet.machine().memory(1 << 20).frames(8));
        guest.call("mmap", AREA, 100L << 30, READ, ANONYMOUS | FIXED | NORESERVE | POPULATE);
        assertThat(guest.counters().evictions())
                .as("the stack, the code and 256 pages pass through")
                .isEqualTo(2 + 256 - 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fifo", "lru", "clock", "random"})
    void threadsThatEachNeedEveryFrameAllFinish(String policy) {
        Program program = RawCalls.program("""
                _start: map  8 * 4096, 0x22
                        li   t0, 4092; add s0, a0, t0; li s1, 8192
                        spawn work, tid1
                        add  s0, s0, s1
                        spawn work, tid2
                        add  s0, s0, s1
                        call count
                        join tid1
                        join tid2
                        ld   a0, word; exit_with a0
                work:   call count
                        exit_thread
                count:  li   t0, 50; la t2, word; li t3, 1
                1:      ld   t1, 0(s0); addi t1, t1, 1; sd t1, 0(s0)        # straddles two pages
                2:      lr.d t4, (t2); add t4, t4, t3; sc.d t4, t4, (t2); bnez t4, 2b
                        addi t0, t0, -1; bnez t0, 1b
                        ld   t1, 0(s0); addi t1, t1, -50; amoadd.d zero, t1, (t2)
                        ret
                """);
        for (int harts = 1; harts <= 3; harts++) {
            Guest guest = Guest.run(Guest.machine(program)
                    .frames(3)
                    .replacement(policy)
                    .harts(harts)
                    .seed(harts)
                    .maxInstructions(1_000_000));
            assertThat(guest.status()).isEqualTo(150);
            assertThat(guest.machine().counters().shootdowns() > 0).isEqualTo(harts > 1);
        }
    }

    @Test
    void codeThatWasWrittenComesBackFromSwapAndRunsAsWritten() {
        Guest guest = Guest.run(Guest.machine(RawCalls.program("""
                _start: sys  222, 0, 4 * 4096, 7, 0x22
                        mv   s0, a0; li s1, 0; li s2, 0; li s3, 4096
                1:      slli t0, s1, 20; addi t0, t0, 0x513; sw t0, 0(s0)   # li a0, s1
                        li   t0, 0x8067; sw t0, 4(s0)                       # ret
                        jalr s0; add s2, s2, a0
                        add  t0, s0, s3; sd t0, 0(t0); add t0, t0, s3; sd t0, 0(t0); add t0, t0, s3; sd t0, 0(t0)
                        jalr s0; add s2, s2, a0
                        addi s1, s1, 1; li t0, 10; bne s1, t0, 1b
                        exit_with s2
                """)).frames(3).replacement("fifo"));

        assertThat(guest.status()).isEqualTo(2 * 45);
    }

    @Test
    void randomReplacementFollowsTheSeedAndLeavesTheGuestsBytesAlone() {
        Program program = RawCalls.program("""
                _start: map  6 * 4096, 0x22
                        li   t0, 200; li t1, 6
                1:      remu t2, t0, t1; slli t2, t2, 12; add t2, t2, a0; sd t0, 0(t2); addi t0, t0, -1; bnez t0, 1b
                        addi a0, sp, -8; li a1, 8; li a2, 0; li a7, 278; ecall
                        ld   s0, -8(sp); exit_with zero
                """);
        Guest one =
                Guest.run(Guest.machine(program).frames(4).replacement("random").seed(1));
        Counters again = Guest.run(
                        Guest.machine(program).frames(4).replacement("random").seed(1))
                .machine()
                .counters();
        Counters other = Guest.run(
                        Guest.machine(program).frames(4).replacement("random").seed(2))
                .machine()
                .counters();

        assertThat(one.machine().counters().cycles()).isEqualTo(again.cycles()).isNotEqualTo(other.cycles());
        assertThat(one.machine().register("s0"))
                .isEqualTo(Guest.run(Guest.machine(program).seed(1)).machine().register("s0"));
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Puppet.machine().frames(2))
                .withMessageContaining("three pages");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Puppet.machine().replacement("optimal"))
                .withMessageContaining("weir paging");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Puppet.machine().replacement("lru").build())
                .withMessageContaining("needs --frames");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Puppet.machine().frames(1 << 16).build())
                .withMessageContaining("raise --memory");
    }
}
