package weir.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.isa.Registers;
import weir.machine.Machine;
import weir.testing.Guest;

/** The M extension on every pair of edge values, against arithmetic that cannot overflow. */
class MultiplicationTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mul", "mulh", "mulhsu", "mulhu", "div", "divu", "rem", "remu", "mulw", "divw", "divuw", "remw", "remuw"
            })
    void agreesWithBigInteger(String name) {
        Machine machine = Machine.builder(Guest.assembly(".globl _start\n_start: " + name + " a0, a1, a2\nj _start"))
                .build();
        Hart hart = machine.kernel().process().hart();
        for (long a : RandomProgram.EDGES) {
            for (long b : RandomProgram.EDGES) {
                hart.setRegister(Registers.A0 + 1, a);
                hart.setRegister(Registers.A0 + 2, b);
                machine.step(2);
                assertThat(machine.register("a0")).as("%s %d, %d", name, a, b).isEqualTo(expected(name, a, b));
            }
        }
    }

    private static long expected(String name, long a, long b) {
        int bits = name.endsWith("w") ? 32 : 64;
        boolean unsigned = name.endsWith("u") || name.endsWith("uw");
        BigInteger x = read(a, bits, unsigned && !name.equals("mulhsu"));
        BigInteger y = read(b, bits, unsigned);
        BigInteger result;
        if (name.startsWith("mul")) {
            result = x.multiply(y).shiftRight(name.startsWith("mulh") ? 64 : 0);
        } else if (name.startsWith("div")) {
            result = y.signum() == 0 ? BigInteger.valueOf(-1) : x.divide(y);
        } else {
            result = y.signum() == 0 ? x : x.remainder(y);
        }
        return bits == 32 ? result.intValue() : result.longValue();
    }

    private static BigInteger read(long value, int bits, boolean unsigned) {
        BigInteger signed = BigInteger.valueOf(bits == 32 ? (int) value : value);
        return unsigned ? signed.mod(BigInteger.TWO.pow(bits)) : signed;
    }
}
