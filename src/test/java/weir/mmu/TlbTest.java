package weir.mmu;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.READ;
import static weir.testing.Puppet.RW;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weir.machine.Machine;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Puppet;

class TlbTest {
    /** A page's first touch misses twice: once to find that it has no frame, and again after the fault. */
    @ParameterizedTest
    @CsvSource({
        "64, 4, 64, 1, 0", // they all fit
        "64, 4, 65, 1, 5", // one set has five pages for its four ways
        "64, 4, 80, 1, 80",
        "64, 4, 4, 16, 0",
        "64, 4, 5, 16, 5", // this stride uses one set
        "64, 64, 64, 16, 0",
        "64, 64, 65, 1, 65",
        "8, 1, 2, 8, 2",
        "1, 1, 1, 1, 0"
    })
    void missesFollowFromTheStrideAndTheShape(int entries, int ways, int pages, int stride, int missesEachRound) {
        Puppet guest = new Puppet(Puppet.machine().tlb(entries, ways));
        guest.map(AREA, (long) pages * stride, RW);
        for (int round = 0; round < 4; round++) {
            for (int page = 0; page < pages; page++) {
                guest.load(AREA + page * PAGE * stride, 8);
            }
        }
        assertThat(guest.counters().dataTlbMisses()).isEqualTo(2L * pages + 3L * missesEachRound);
        assertThat(guest.counters().dataTlbLookups()).isEqualTo(5L * pages);
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "2, 3"})
    void instructionsHaveTheirOwnTlb(int entries, int missesEachRound) {
        Program threePages = Guest.assembly("""
                .globl _start
                _start: j 1f
                .balign 4096
                1:      j 2f
                .balign 4096
                2:      j _start
                """);
        Machine machine = Machine.builder(threePages).tlb(entries, entries).build();
        machine.step(3 * 11);
        assertThat(machine.counters().instructionTlbMisses()).isEqualTo(2 * 3 + 10L * missesEachRound);
        assertThat(machine.counters().dataTlbLookups()).isZero();
    }

    /** The textbook TLB, with none of the MMU's shortcuts. */
    private static final class Model {
        final List<List<Long>> sets;
        final int ways;
        final Set<Long> resident = new HashSet<>();
        final Set<Long> readOnly = new HashSet<>();
        long lookups;
        long misses;

        Model(int setCount, int ways) {
            this.sets =
                    Stream.<List<Long>>generate(ArrayList::new).limit(setCount).toList();
            this.ways = ways;
        }

        List<Long> setOf(long page) {
            return sets.get((int) (page % sets.size()));
        }

        /** Starts again after each minor fault, as the instruction does. */
        void access(long first, long last, boolean store) {
            for (long page = first; page <= last; page++) {
                List<Long> set = setOf(page);
                lookups++;
                misses += set.contains(page) ? 0 : 1;
                if (store && readOnly.contains(page)) {
                    return;
                }
                if (resident.add(page)) {
                    access(first, last, store);
                    return;
                }
                flush(page);
                set.add(0, page);
                set.subList(Math.min(ways, set.size()), set.size()).clear();
            }
        }

        void flush(long page) {
            setOf(page).remove(Long.valueOf(page));
        }
    }

    @Property(tries = 40, seed = "6", shrinking = ShrinkingMode.OFF)
    void theMmuCountsAsAPlainLruModelDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model(1 << random.nextInt(3), 1 + random.nextInt(4));
        int pages = model.sets.size() * model.ways + 1 + random.nextInt(4);
        Puppet guest = new Puppet(Puppet.machine().tlb(model.sets.size() * model.ways, model.ways));
        long first = guest.map(AREA, pages + 1, RW) / PAGE;
        long page = first;
        for (int i = 0; i < 1000; i++) {
            page = random.nextBoolean() ? page : first + random.nextInt(pages);
            int choice = random.nextInt(30);
            if (choice == 0) {
                guest.call("munmap", page * PAGE, PAGE);
                guest.map(page * PAGE, 1, RW);
                model.resident.remove(page);
                model.readOnly.remove(page);
                model.flush(page);
            } else if (choice == 1) {
                boolean wasReadOnly = model.readOnly.remove(page) || !model.readOnly.add(page);
                guest.call("mprotect", page * PAGE, PAGE, wasReadOnly ? RW : READ);
                model.flush(page);
            } else {
                int size = 1 << random.nextInt(4);
                long address = page * PAGE + List.of(0, 8, 3, 4088, 4093).get(random.nextInt(5));
                boolean store = random.nextBoolean();
                if (store) {
                    guest.store(address, size, i);
                } else {
                    guest.load(address, size);
                }
                model.access(page, (address + size - 1) / PAGE, store);
            }
            assertThat(List.of(
                            guest.counters().dataTlbLookups(), guest.counters().dataTlbMisses()))
                    .isEqualTo(List.of(model.lookups, model.misses));
        }
        Tlb tlb = guest.process().hart().mmu().dataTlb();
        assertThat(IntStream.range(0, model.sets.size())
                        .mapToObj(set ->
                                tlb.set(set).stream().map(Tlb.Entry::page).toList()))
                .isEqualTo(model.sets);
    }
}
