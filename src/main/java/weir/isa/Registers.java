package weir.isa;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The 32 integer registers and their names in the calling convention. */
public final class Registers {
    public static final int COUNT = 32;

    public static final int ZERO = 0;
    public static final int RA = 1;
    public static final int SP = 2;
    public static final int TP = 4;
    public static final int FP = 8;
    public static final int A0 = 10;
    public static final int A1 = 11;
    public static final int A7 = 17;

    /** Indexed by number. */
    public static final List<String> NAMES = List.of(
            "zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1", "a0", "a1", "a2", "a3", "a4", "a5", "a6",
            "a7", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6");

    private static final Map<String, Integer> NUMBERS = numbers();

    private Registers() {}

    private static Map<String, Integer> numbers() {
        Map<String, Integer> numbers = new HashMap<>();
        for (int number = 0; number < COUNT; number++) {
            numbers.put(NAMES.get(number), number);
            numbers.put("x" + number, number);
        }
        numbers.put("fp", FP);
        return Map.copyOf(numbers);
    }

    /** The number for a name such as {@code a0}, {@code x10} or {@code fp}; -1 if no register has it. */
    public static int number(String name) {
        return NUMBERS.getOrDefault(name, -1);
    }
}
