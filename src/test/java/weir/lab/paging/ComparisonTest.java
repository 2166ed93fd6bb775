package weir.lab.paging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.kernel.RawCalls;
import weir.kernel.replacement.Policy;
import weir.machine.Counters;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.testing.Guest;

class ComparisonTest {
    private static final int PAGES = 8;

    private static Comparison typed(String list) {
        return new Comparison(TypedPages.parse(List.of(list)).references(), 0);
    }

    /** In the last string 2 is used again after the clock has cleared its bit, and so outlives 3. */
    @ParameterizedTest
    @CsvSource({
        "1 2 3 4 1 2 5 1 2 3 4 5, fifo, 9, 10",
        "1 2 3 4 1 2 5 1 2 3 4 5, lru, 10, 8",
        "1 2 3 4 1 2 5 1 2 3 4 5, optimal, 7, 6",
        "1 2 3 4 2 5 2, fifo, 6, 5",
        "1 2 3 4 2 5 2, clock, 5, 5"
    })
    void theTextbooksFigures(String list, String policy, long withThree, long withFour) {
        assertThat(typed(list).faults(policy, 3)).isEqualTo(withThree);
        assertThat(typed(list).faults(policy, 4)).isEqualTo(withFour);
    }

    @Property(tries = 60, seed = "7", shrinking = ShrinkingMode.OFF)
    void optimalIsTheBestOfAllChoices(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> pages = random.ints(12, 0, 6).boxed().toList();
        int frames = 1 + random.nextInt(4);
        assertThat(typed(pages.toString().replaceAll("[\\[\\]]", "")).faults("optimal", frames))
                .isEqualTo(fewestFaults(pages, Set.of(), frames));
    }

    private static long fewestFaults(List<Integer> pages, Set<Integer> resident, int frames) {
        if (pages.isEmpty()) {
            return 0;
        }
        List<Integer> rest = pages.subList(1, pages.size());
        if (resident.contains(pages.get(0))) {
            return fewestFaults(rest, resident, frames);
        }
        long fewest = Long.MAX_VALUE;
        for (Integer victim : resident.size() < frames ? Set.of(-1) : resident) {
            Set<Integer> after = new HashSet<>(resident);
            after.remove(victim);
            after.add(pages.get(0));
            fewest = Math.min(fewest, 1 + fewestFaults(rest, after, frames));
        }
        return fewest;
    }

    @Property(tries = 30, seed = "8", shrinking = ShrinkingMode.OFF)
    void theLiveKernelTakesTheSameFaults(@ForAll long seed) {
        Random random = new Random(seed);
        MachineBuilder builder = Guest.machine(RawCalls.program(randomProgram(random)))
                .arguments(Collections.nCopies(random.nextInt(3) * 400, "an argument"))
                .tlb(random.nextBoolean() ? 64 : 2, 2)
                .seed(seed);
        Comparison comparison;
        try (Machine recorded = builder.build()) {
            References references = Recorder.attach(recorded.kernel());
            assertThat(recorded.run().status()).isZero();
            comparison = new Comparison(references, seed);
        }

        for (int frames : List.of(3, 4, 5 + random.nextInt(8))) {
            for (Policy policy : Policy.values()) {
                Counters live = Guest.run(builder.frames(frames).replacement(policy.word()))
                        .machine()
                        .counters();
                assertThat(comparison.faults(policy.word(), frames))
                        .as("%s with %d frames", policy, frames)
                        .isEqualTo(live.minorFaults() + live.majorFaults())
                        .isGreaterThanOrEqualTo(comparison.faults("optimal", frames));
            }
        }
    }

    /** Code on several pages that goes three times through accesses and calls on the pages at s0. */
    private static String randomProgram(Random random) {
        StringBuilder source =
                new StringBuilder("_start: map %d * 4096, 0x22; mv s0, a0; li s1, 3\nagain:\n".formatted(PAGES + 1));
        for (int i = 0; i < 60; i++) {
            int offset = random.nextInt(PAGES) * 4096;
            source.append("li a0, %d; add a0, a0, s0\n".formatted(offset));
            source.append(
                    switch (random.nextInt(20)) {
                        case 0 -> "j 1f; .balign 4096; 1:";
                        case 1 -> "j 1f; .balign 4096; .skip 4092; 1: ld t0, 0(a0)"; // the last on its page
                        case 2 -> "addi a0, a0, 2047; sd s1, 2045(a0)"; // straddles
                        case 3 -> "addi a0, a0, 2047; ld t0, 2045(a0)";
                        case 4 -> "li a1, 5000; li a2, 0; li a7, 278; ecall"; // getrandom
                        case 5 -> "mv a1, a0; li a0, 1; li a2, 5000; li a7, 64; ecall"; // write
                        case 6 -> "li a1, 8192; li a2, 4; li a7, 233; ecall"; // MADV_DONTNEED
                        case 7 ->
                            "li a1, 8192; li a2, 3; li a3, %d; li a5, 0; li a7, 222; ecall"
                                    .formatted(random.nextBoolean() ? 0x32 : 0x8032);
                        case 8 ->
                            "li a1, 4096; li a2, 4096; li a3, 3; mv a4, s0; li a7, 216; ecall\n" // mremap
                                    + "li a0, %d; add a0, a0, s0; li a2, 3; li a3, 0x32; li a5, 0; li a7, 222; ecall"
                                            .formatted(offset);
                        case 9 -> "li t1, 4; 1: ld t0, 0(a0); sd t0, -8(sp); addi t1, t1, -1; bnez t1, 1b";
                        case 10 -> "amoadd.d t0, s1, (a0)";
                        case 11 ->
                            "li a1, 4096; li a7, 226; mv t0, a0; li a2, 0; ecall; mv a0, t0; li a2, 3; ecall"; // mprotect
                        case 12, 13, 14 -> "sd s1, 8(a0)";
                        default -> "ld t0, 8(a0)";
                    });
            source.append('\n');
        }
        return source + "addi s1, s1, -1; beqz s1, 1f; j again\n1: exit_with zero\n";
    }
}
