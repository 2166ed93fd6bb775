package weir.debug.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.debug.Translation;
import weir.isa.Access;
import weir.kernel.RawCalls;
import weir.machine.Program;
import weir.testing.Guest;

/** The debugger on a machine with swap, and on pages that a fork has left shared. */
class SwapViewsTest {
    /** Stores 1 to 4 in the pages at s0 to s3. The child then stores to the last and the first. */
    private static final Program FORKS = RawCalls.program("""
            _start: map  4 * 4096, 0x22
                    li   t1, 4096; mv s0, a0; add s1, s0, t1; add s2, s1, t1; add s3, s2, t1
            first:  li   t0, 1; sd t0, 0(s0)
                    li   t0, 2; sd t0, 0(s1)
                    li   t0, 3; sd t0, 0(s2)
                    li   t0, 4; sd t0, 0(s3)
            full:   fork child
                    sys  260, -1
                    mv   a0, s1; li a1, 8192; li a2, 0; li a7, 278; ecall
                    mv   a0, s3; li a1, 8; li a7, 278; ecall
            done:   exit_with zero
            child:  sd   t1, 0(s3)
            again:  sd   t1, 0(s0)
                    exit_with zero
            """);

    private static Debugging at(String label) {
        Debugging debugging = new Debugging(Guest.machine(FORKS).frames(3).replacement("lru"));
        debugging.type("break " + label, "run");
        return debugging;
    }

    @Test
    void swappedPagesShowTheirSlots() {
        Debugging debugging = at("full"); // the stack went first, to slot 0

        assertThat(debugging.type("pagetable"))
                .containsPattern("0x3ff7ffc000-0x3ff7ffe000 +swap slot 1-2 +---U-WR- +mapping")
                .contains("6 pages (3 in swap)");
        assertThat(debugging.type("maps")).containsPattern("2 of 4 +2 +mapping");
        assertThat(debugging.type("frames"))
                .containsPattern("1-2 +mapping +0x3ff7ffc000-0x3ff7ffe000")
                .contains("3 of at most 3 pages resident; 3 of 65,536 swap slots in use.");
        assertThat(debugging.type("translate s0"))
                .contains(
                        "swap slot 1: not valid",
                        "major: the kernel would read the page from swap",
                        "page 0x3ff7ffe000 (dirty: written to slot 3)",
                        "201,300 for the fault");
        assertThat(debugging.number("*(long *) s1")).isEqualTo(2);
    }

    @Test
    void sharedPagesShowTheirSharers() {
        Debugging debugging = at("child");

        assertThat(debugging.type("pagetable")).contains("shared by 2 processes, copy on write");
        assertThat(debugging.type("frames"))
                .containsPattern("text .* 100, 101 \\(2 share it\\)")
                .containsPattern("mapping .* 100, 101 \\(2 share it, copy on write\\)");
        assertThat(debugging.type("translate s3 store")).contains("copy the page to a frame of its own");
        assertThat(debugging.type("translate s0 store")).contains("read a copy of the page from swap");
    }

    @Test
    void translateForeseesWhatTheStoreThenCosts() {
        Debugging debugging = at("child");
        for (String page : List.of("s3", "s0")) {
            Translation foreseen = Translation.of(debugging.debugger.process(), debugging.number(page), Access.STORE);
            long fetch = Translation.of(debugging.debugger.process(), debugging.pc(), Access.FETCH)
                    .walkCycles();
            long before = debugging.debugger.process().meter().cycles();
            debugging.type("stepi");
            assertThat(debugging.debugger.process().meter().cycles() - before)
                    .isEqualTo(1 + fetch + foreseen.walkCycles() + foreseen.faultCycles());
        }
    }

    @Test
    void anEvictionIsNotToBlame() {
        assertThat(at("done").type("blame s0")).contains("first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fifo", "lru", "clock", "random"})
    void goingBackAndForthGivesTheSameMachine(String policy) {
        Debugging debugging =
                new Debugging(Guest.machine(RawCalls.program("""
                _start: map  8 * 4096, 0x21
                        mv   s0, a0; li s1, 1600; li s2, 7
                        sys  220, 17
                1:      mul  t0, s1, s1; remu t0, t0, s2; slli t0, t0, 12; add t0, t0, s0
                        amoadd.d zero, s1, (t0); sd s1, 0(sp)
                        li   t1, 200
                2:      addi t1, t1, -1; bnez t1, 2b
                        addi s1, s1, -1; bnez s1, 1b
                        exit_with zero
                """)).frames(4).replacement(policy));
        debugging.type("goto 1200000");
        List<String> there = look(debugging);

        debugging.type("goto 1100000", "translate s0 store", "goto 1200000");
        assertThat(look(debugging)).isEqualTo(there);
    }

    private static List<String> look(Debugging debugging) {
        return List.of("stats", "frames", "pagetable", "tlb", "x/gx s0 + 4096").stream()
                .map(debugging::type)
                .toList();
    }
}
