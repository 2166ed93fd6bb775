package weir.benchmark;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import weir.debug.Debugger;
import weir.debug.Launcher;
import weir.debug.Motion;
import weir.debug.Motion.Calls;
import weir.debug.Rewind;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.machine.Program;

/** The price of time travel, after a thousand million instructions. */
final class HistorySpeed {
    private static final long INSTRUCTIONS = 1_000_000_000;
    private static final int ROUNDS = 3;

    /** The hard case: no two snapshots share a page. */
    private static final String REWRITER = """
            _start: la   t0, pages
                    la   t1, end
            1:      sd   s0, 0(t0)
                    addi s0, s0, 1
                    addi t0, t0, 8
                    bne  t0, t1, 1b
                    j    _start
                    .bss
            pages:  .zero 64 << 20
            end:
            """;

    private record Launching(MachineBuilder builder) implements Launcher {
        @Override
        public Machine launch(Start start) {
            return builder.build();
        }

        @Override
        public Engine observe(Machine machine) {
            return machine.kernel()::run;
        }

        @Override
        public boolean wantsCheck() {
            return false;
        }
    }

    private HistorySpeed() {}

    static void measure(Bench bench) {
        measure(bench, "mix memory", machine("speed/mix.c", "firstfit", "memory", "1000"));
        measure(bench, "trees on binned", machine("programs/trees.c", "binned", "17"));
        Program rewriter = Program.of(bench.scratch().write("rewriter.s", REWRITER));
        measure(bench, "rewriting 64 MiB", Machine.builder(rewriter).maxInstructions(INSTRUCTIONS));
    }

    private static MachineBuilder machine(String source, String allocator, String... arguments) {
        Program program = Program.builder()
                .cflags(List.of("-O2"))
                .allocator(allocator)
                .build(List.of(Path.of("src/test/resources/corpus", source)));
        return Machine.builder(program).arguments(List.of(arguments)).maxInstructions(INSTRUCTIONS);
    }

    /** The runs count at their fastest, and the first step back from the end at its slowest. */
    private static void measure(Bench bench, String name, MachineBuilder builder) {
        double plain = Double.MAX_VALUE;
        double recording = Double.MAX_VALUE;
        double back = 0;
        long bytes = 0;
        for (int round = 0; round < ROUNDS; round++) {
            plain = Math.min(plain, seconds(() -> builder.build().run()));
            long before = heapInUse();
            try (Debugger debugger = new Debugger(new Launching(builder), new Launcher.Start(List.of(), null))) {
                recording = Math.min(recording, seconds(() -> debugger.resume(Motion.onward())));
                if (debugger.moment().count() != INSTRUCTIONS) {
                    throw new IllegalStateException(name + " ended early");
                }
                bytes = Math.max(bytes, heapInUse() - before);
                back = Math.max(back, seconds(() -> debugger.rewind(Rewind.lines(1, Calls.INTO))));
            }
        }
        bench.target(name + ", recording against a plain run", recording / plain, 1.5, "times");
        bench.target(name + ", a reverse step of the plain run", 100 * back / plain, 2, "%");
        bench.target(name + ", machine and history", bytes / 1e6, 512, "MB");
    }

    private static double seconds(Runnable action) {
        long start = System.nanoTime();
        action.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
