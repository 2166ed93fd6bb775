package weir.kernel.process;

import java.util.List;
import weir.kernel.replacement.Policy;
import weir.meter.Costs;
import weir.mmu.MemoryModel;

/**
 * All that decides a run, besides the program and what it reads.
 *
 * @param arguments {@code argv}, the program's name first
 * @param environment entries of the form {@code NAME=VALUE}
 * @param dataLimit RLIMIT_DATA in bytes, or {@code Limits.INFINITY}
 * @param frames the most user pages that may be resident, or 0 for no such limit and no swap
 */
public record Setup(
        List<String> arguments,
        List<String> environment,
        long memorySize,
        int frames,
        Policy policy,
        long dataLimit,
        int harts,
        MemoryModel model,
        Costs costs,
        long instructionLimit,
        long seed) {}
