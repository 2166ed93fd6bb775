package weir.heap.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.testing.Guest;

/** Random programs that hold their blocks in s1 to s6, under each allocator. */
class RandomUseTest {
    private static final int SLOTS = 6;

    private static final List<String> WILD_NUMBERS =
            List.of("0", "-1", "7", "4096", "0x12000", "0x13008", "1 << 37", "1 << 63", "0x3fffffffff", "0x3ff7ffe000");

    /** The model is a size and a count of written bytes for each slot. */
    @Property(tries = 30, seed = "6")
    void exactlyTheBadReadsAreFound(@ForAll int seed) {
        Random random = new Random(seed);
        String allocator = pick(random, CleanRunsTest.allocators());
        int[] sizes = new int[SLOTS];
        int[] written = new int[SLOTS];
        List<String> lines = new ArrayList<>(
                List.of(".globl main; main: li s1, 0; li s2, 0; li s3, 0; li s4, 0; li s5, 0; li s6, 0"));
        for (int step = 0; step < 40; step++) {
            int slot = random.nextInt(SLOTS);
            String block = "s" + (slot + 1);
            int size = 1 + random.nextInt(pick(random, List.of(20, 300, 9000, 9000, 400_000)));
            if (sizes[slot] > 0 && random.nextInt(4) == 0) {
                lines.add("mv a0, %1$s; call free; li %1$s, 0".formatted(block));
                sizes[slot] = 0;
                written[slot] = 0;
                continue;
            }
            lines.add("mv a0, %1$s; li a1, %2$d; call realloc; mv %1$s, a0".formatted(block, size));
            sizes[slot] = size;
            written[slot] = Math.min(written[slot], size);
            if (random.nextBoolean()) {
                int count = random.nextInt(Math.min(size, 5000) + 1);
                lines.add("li a1, 1; li a2, %d; call memset".formatted(count));
                written[slot] = Math.max(written[slot], count);
            }
            int offset = pick(random, List.of(written[slot], Math.max(0, written[slot] - 1), size - 1, size));
            if (offset < size || (size % 8 != 0 && !allocator.equals("bump"))) { // padding is in no other block
                String mark = offset == size ? "heap-overflow" : offset >= written[slot] ? "uninitialised-read" : "";
                lines.add("li t0, %d; add t0, t0, %s; lb t0, 0(t0); beqz t0, 1f; 1: # expect: %s"
                        .formatted(offset, block, mark));
            }
        }
        Checked run = Checked.run(machine(allocator, lines));
        assertThat(run.found()).as("%s\n%s", allocator, run.messages()).isEqualTo(Checked.marks(lines));
    }

    @Property(tries = 80, seed = "7")
    void whateverAProgramDoesItRunsAsItWouldUnchecked(@ForAll int seed) {
        Random random = new Random(seed);
        List<String> lines = new ArrayList<>(List.of(".globl main; main:"));
        for (int slot = 1; slot <= SLOTS; slot++) {
            lines.add("li a0, %d; call malloc; mv s%d, a0".formatted(1 + random.nextInt(6000), slot));
        }
        for (int step = 0; step < 25; step++) {
            for (int argument = 0; argument < 3; argument++) {
                lines.add(pick(
                        random,
                        List.of(
                                "li a%d, %s".formatted(argument, pick(random, WILD_NUMBERS)),
                                "li a%d, %d".formatted(argument, random.nextInt(9000)),
                                "andi a%d, s%d, -2048".formatted(argument, 1 + random.nextInt(SLOTS)),
                                "mv a%d, s%d".formatted(argument, 1 + random.nextInt(SLOTS)))));
            }
            String block = "s" + (1 + random.nextInt(SLOTS));
            lines.add(pick(
                    random,
                    List.of(
                            "call " + pick(random, List.of("malloc", "calloc", "memalign", "sbrk", "getcwd")),
                            "mv a0, %s; call %s"
                                    .formatted(
                                            block,
                                            pick(
                                                    random,
                                                    List.of(
                                                            "free",
                                                            "realloc",
                                                            "malloc_usable_size",
                                                            "posix_memalign"))),
                            "srli a0, %s, 12; slli a0, a0, 12; li a3, 1; li a7, %d; ecall"
                                    .formatted(block, pick(random, List.of(214, 215, 216, 233))),
                            "li a7, %d; ecall".formatted(pick(random, List.of(63, 64, 214, 215, 216, 278))),
                            "ld t0, %d(%s); sd t0, %d(%2$s)"
                                    .formatted(random.nextInt(80) - 40, block, random.nextInt(80) - 40))));
        }
        MachineBuilder machine =
                machine(pick(random, CleanRunsTest.allocators()), lines).maxInstructions(300_000);
        Guest plain = Guest.run(machine);
        Checked checked = Checked.run(machine);
        assertThat(checked.outcome().toString()).isEqualTo(plain.outcome().toString());
        assertThat(checked.machine().counters().cyclesByCause())
                .isEqualTo(plain.machine().counters().cyclesByCause());
    }

    private static MachineBuilder machine(String allocator, List<String> lines) {
        String source = String.join("\n", lines) + "\nli a0, 0; call exit\n";
        return Guest.machine(Guest.build(Program.builder().allocator(allocator), "test.s", source));
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
