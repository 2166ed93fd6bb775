package weir.cpu;

import weir.isa.Csr;
import weir.isa.Trap;

/** Zicsr. User mode's only registers are read-only, so any instruction that would write one is illegal. */
final class CounterAccess {
    private CounterAccess() {}

    static long csrrw(Hart hart, long csr, int source) {
        return read(hart, csr, true);
    }

    static long csrrs(Hart hart, long csr, int source) {
        return read(hart, csr, source != 0);
    }

    static long csrrc(Hart hart, long csr, int source) {
        return read(hart, csr, source != 0);
    }

    static long csrrwi(Hart hart, long csr, int source) {
        return read(hart, csr, true);
    }

    static long csrrsi(Hart hart, long csr, int source) {
        return read(hart, csr, source != 0);
    }

    static long csrrci(Hart hart, long csr, int source) {
        return read(hart, csr, source != 0);
    }

    private static long read(Hart hart, long number, boolean writes) {
        Csr csr = Csr.numbered(number);
        if (csr == null || writes) {
            throw new Trap(Trap.Kind.ILLEGAL_INSTRUCTION);
        }
        return switch (csr) {
            case CYCLE -> hart.meter.cycles();
            case TIME -> hart.meter.nanoseconds();
            case INSTRET -> hart.meter.instructions();
        };
    }
}
