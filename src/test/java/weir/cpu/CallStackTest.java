package weir.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import weir.kernel.process.GuestProcess;
import weir.machine.Machine;
import weir.testing.Guest;

class CallStackTest {
    @Test
    void aTailCallTakesItsCallersPlace() {
        assertThat(pendingAtEbreak("""
                _start: jal first
                again:  jal second
                first:  tail third
                second: tail 1f
                third:  ret
                1:      ebreak
                """)).containsExactly("again");
    }

    @Test
    void aLongJumpEndsTheCallsThatItSkips() {
        assertThat(pendingAtEbreak("""
                _start: jal main
                main:   addi sp, sp, -16
                        jal save
                        beqz a0, 1f
                landed: jal stop
                1:      jal outer
                outer:  addi sp, sp, -16
                        jal jump
                save:   mv s0, ra
                        mv s1, sp
                        li a0, 0
                        ret
                jump:   mv ra, s0
                        mv sp, s1
                        li a0, 1
                        ret
                stop:   ebreak
                """)).containsExactly("landed", "_start");
    }

    @Test
    void aJumpThroughATableIsNoReturn() {
        assertThat(pendingAtEbreak("""
                _start: jal pick
                        nop
                pick:   la t0, 1f
                        jr t0
                1:      ebreak
                """)).containsExactly("_start");
    }

    @Test
    void endlessCallsAreCountedButNotAllKept() {
        Machine machine = Machine.builder(Guest.assembly(".globl _start\n_start: jal _start"))
                .build();
        machine.step(3_000_000);
        CallStack calls = machine.kernel().process().hart().calls();
        assertThat(calls.depth()).isEqualTo(3_000_000);
        assertThat(calls.known()).isBetween(1 << 19, 1 << 20);
        assertThat(calls.call(0).site()).isEqualTo(machine.pc());
    }

    private static List<String> pendingAtEbreak(String source) {
        Guest guest = Guest.run(Guest.assembly(".globl _start\n" + source));
        assertThat(guest.status()).isEqualTo(133);
        GuestProcess process = guest.machine().kernel().process();
        return process.backtrace(10).stream()
                .skip(1)
                .map(site -> String.valueOf(process.image().symbols().describe(site)))
                .toList();
    }
}
