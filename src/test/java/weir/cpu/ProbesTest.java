package weir.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.isa.Access;
import weir.machine.Machine;
import weir.machine.Program;
import weir.testing.Guest;

class ProbesTest {
    /** Three rounds of a call whose first instruction, on a page of its own, faults twice the first time. */
    private static final Program PROGRAM = Guest.assembly("""
            .globl _start
            _start: li s0, 3
                    la s1, cell
            round:  jal work
            back:   li a7, 172
                    ecall
            after:  addi s0, s0, -1
                    bnez s0, round
                    li a7, 93
                    ecall
            .balign 4096
            work:   sd s0, 0(s1)
            next:   sd s0, 8(s1)
            load:   lw t0, 4(s1)
            swap:   amoadd.d t0, s0, (s1)
                    ret
            .bss
            .balign 8
            cell:   .zero 16
            """);

    private final Machine machine = Guest.machine(PROGRAM).build();
    private final Probes probes = machine.kernel().probes();
    private final List<Object> seen = new ArrayList<>();

    @AfterEach
    void noCounterHasChanged() {
        assertThat(machine.counters())
                .usingRecursiveComparison()
                .isEqualTo(Guest.run(PROGRAM).machine().counters());
    }

    @ParameterizedTest
    @ValueSource(strings = {"round", "work", "next", "back", "after"})
    void anArrivalFiresOnceEachTime(String label) {
        probes.onArrival(at(label), () -> seen.add(List.of(machine.pc(), machine.register("s0"))));
        machine.run();
        assertThat(seen).containsExactly(List.of(at(label), 3L), List.of(at(label), 2L), List.of(at(label), 1L));
    }

    @Test
    void anArrivalCanBeSetInCodeThatHasRunAndRemovedAgain() {
        machine.step(3 + 10);
        Runnable remove = probes.onArrival(at("load"), () -> {
            seen.add(machine.register("s0"));
            machine.kernel().pause();
        });
        assertThat(machine.step(1000)).isEmpty();
        assertThat(machine.pc()).isEqualTo(at("load"));
        remove.run();
        machine.run();
        assertThat(seen).containsExactly(2L);
    }

    @Test
    void aReturnFiresOnceWhenItsCallEnds() {
        machine.step(3 + 1);
        probes.onReturn(1, () -> seen.add(List.of(machine.pc(), machine.register("s0"))));
        probes.onReturn(1, () -> seen.add("removed")).run();
        machine.run();
        assertThat(seen).containsExactly(List.of(at("back"), 3L));
    }

    @Test
    void aWatcherSeesTheResultOfEachStoreToItsBytes() {
        probes.onAccess(
                at("cell") + 7, 1, Set.of(Access.STORE), touch -> seen.add(machine.read(at("cell"), 1)[0] & 0xff));
        machine.run();
        assertThat(seen).containsExactly(3, 6, 2, 4, 1, 2);
    }

    @Test
    void anAtomicIsBothALoadAndAStore() {
        List<Long> stores = new ArrayList<>();
        probes.onAccess(at("cell"), 8, Set.of(Access.LOAD), touch -> seen.add(touch.pc()));
        probes.onAccess(at("cell"), 8, Set.of(Access.STORE), touch -> stores.add(touch.pc()));
        List<Access> both = new ArrayList<>();
        probes.onAccess(at("cell"), 8, Set.of(Access.LOAD, Access.STORE), touch -> both.add(touch.access()));
        machine.run();
        assertThat(both).hasSize(9).startsWith(Access.STORE, Access.LOAD, Access.STORE);
        assertThat(seen).hasSize(6).startsWith(at("load"), at("swap"));
        assertThat(stores).hasSize(6).startsWith(at("work"), at("swap"));
    }

    @Test
    void anAccessComesBeforeTheArrivalThatFollowsIt() {
        probes.onArrival(at("next"), () -> seen.add("next"));
        probes.onArrival(at("load"), () -> seen.add("load"));
        probes.onAccess(at("cell") + 8, 8, Set.of(Access.LOAD, Access.STORE), seen::add);
        machine.run();
        assertThat(seen)
                .hasSize(9)
                .startsWith("next", new Probes.Touch(at("next"), Access.STORE, at("cell") + 8, 8), "load");
    }

    private static long at(String label) {
        return PROGRAM.symbol(label).orElseThrow();
    }
}
