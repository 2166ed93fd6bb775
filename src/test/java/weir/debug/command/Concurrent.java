package weir.debug.command;

import weir.kernel.RawCalls;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.testing.Guest;

/** Programs with several threads or processes. Their first line is line 2. */
final class Concurrent {
    /** Two threads each add 1 to word 300 times, with no lock. The sum is left in s0 at done. */
    static final Program RACE = RawCalls.program("""
            _start: spawn worker, tid1
                    spawn worker, tid2
            joins:  join  tid1
                    join  tid2
                    ld    s0, word
            done:   exit_with s0
            worker: li    s1, 300
                    la    s2, word
            again:  jal   bump
                    addi  s1, s1, -1
                    bnez  s1, again
            last:   exit_thread
            bump:   ld    t0, 0(s2)
                    addi  t0, t0, 1
            store:  sd    t0, 0(s2)
                    ret
            """);

    /** The child stores to its own word and to the shared page at s0, and sends 40 bytes down a pipe, one by one. */
    static final Program FAMILY = RawCalls.program("""
            _start: map   4096, 0x21
                    mv    s0, a0
                    pipe
                    li    t0, 7; sd t0, word, t1
                    fork  child
            parent: li    s1, 40
            1:      mv a0, s10; la a1, tid1; li a2, 1; li a7, 63; ecall
                    addi  s1, s1, -1; bnez s1, 1b
                    wait
            done:   exit_with zero
            child:  li    t0, 8; sd t0, word, t1
            share:  sd    t0, 0(s0)
                    li    s1, 40
            1:      sb s1, -1(sp); mv a0, s11; addi a1, sp, -1; li a2, 1; li a7, 64; ecall
                    addi  s1, s1, -1; bnez s1, 1b
            last:   exit_with zero
            """);

    private Concurrent() {}

    static MachineBuilder machine(Program program, int harts, long seed) {
        return Guest.machine(program).harts(harts).seed(seed);
    }

    static Debugging debug(Program program, int harts) {
        return new Debugging(machine(program, harts, 1));
    }

    static Debugging debug(String source) {
        return debug(RawCalls.program(source), 1);
    }
}
