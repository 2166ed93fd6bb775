package weir.allocators;

import static java.nio.charset.StandardCharsets.UTF_8;
import static weir.text.Numbers.hex;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import weir.allocators.Subject.Trait;
import weir.heap.Allocation;
import weir.heap.Block;
import weir.heap.HeapSurvey;
import weir.heap.HeapWatcher;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.machine.Outcome;
import weir.machine.Program;
import weir.testing.Command;
import weir.testing.Guest;
import weir.testing.Tool;

/** Runs the checks of contract.c on one allocator, and compares its heap_walk with the calls along the way. */
final class Contract {
    enum Check {
        RANDOM_CALLS,
        SHARED_BREAK,
        ZERO_AND_NULL,
        OVERFLOW,
        EXHAUSTION,
        STARVED_START
    }

    /** The exit status of guarded.s. */
    private static final int BROKEN_CONVENTION = 99;

    private static final long PATIENCE = 400_000_000;
    private static final long BETWEEN_SURVEYS = 500_000;

    private final Subject subject;
    private final Program driver;

    Contract(Subject subject, String... moreCflags) {
        Tool.GCC.require();
        this.subject = subject;
        this.driver = subject.builder()
                .cflags(Command.words("-O2", "-fno-builtin", "-w", moreCflags))
                .build(List.of(
                        Guest.fixture("allocators/contract/contract.c"),
                        Guest.fixture("allocators/contract/guarded.s")));
    }

    boolean applies(Check check) {
        return check != Check.SHARED_BREAK || !subject.has(Trait.OWNS_THE_BREAK);
    }

    /** Defaults get the longer run. */
    MachineBuilder machine(Check check) {
        MachineBuilder builder = Machine.builder(driver)
                .maxInstructions(PATIENCE)
                .arguments(List.of(
                        check.name(),
                        String.valueOf(subject.alignment()),
                        subject.defines().isEmpty() ? "4" : "1",
                        subject.has(Trait.KNOWS_NO_SIZES) ? "0" : "1",
                        subject.has(Trait.NEVER_REUSES) ? "0" : "1"));
        return check == Check.EXHAUSTION ? builder.heapLimit(3 << 20) : builder;
    }

    /** The first rule that is broken, and how. */
    Optional<String> breach(Check check, MachineBuilder builder) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Machine machine = builder.output(out).build()) {
            if (check == Check.OVERFLOW) {
                return verdict(machine.run(), out); // too many calls to watch, and none changes the heap
            }
            HeapWatcher watcher = new HeapWatcher(machine.kernel());
            Optional<String> walk = disagreement(machine, watcher);
            Optional<Outcome> outcome = Optional.empty();
            while (outcome.isEmpty()) {
                outcome = machine.step(BETWEEN_SURVEYS);
                while (outcome.isEmpty() && watcher.pending() != null) {
                    outcome = machine.step(50);
                }
                if (walk.isEmpty() && watcher.pending() == null) {
                    walk = disagreement(machine, watcher);
                }
            }
            Optional<String> verdict = verdict(outcome.get(), out);
            return verdict.isPresent() ? verdict : walk.map(how -> "heap_walk: " + how);
        }
    }

    private static Optional<String> verdict(Outcome outcome, ByteArrayOutputStream out) {
        if (!outcome.exited()) {
            return Optional.of("ends: " + outcome);
        }
        return switch (outcome.status()) {
            case 0 -> Optional.empty();
            case BROKEN_CONVENTION -> Optional.of("calling convention: a saved register has changed");
            default -> Optional.of(out.toString(UTF_8) + outcome);
        };
    }

    /** Each block that the program holds must lie in a used one, and be alone there. */
    private Optional<String> disagreement(Machine machine, HeapWatcher watcher) {
        HeapSurvey survey = HeapSurvey.take(machine.kernel(), watcher);
        if (!survey.walked() || survey.damage() != null) {
            return Optional.of(survey.walked() ? String.valueOf(survey.damage()) : "there is none");
        }
        NavigableMap<Long, Allocation> live = watcher.live();
        long found = 0;
        for (Block block : survey.blocks()) {
            long held = live.subMap(block.payload(), block.end()).values().stream()
                    .filter(each -> each.address() + each.requested() <= block.end())
                    .count();
            boolean agrees = subject.has(Trait.KNOWS_NO_SIZES) ? block.used() : held == (block.used() ? 1 : 0);
            if (!agrees || block.list() < -1) {
                return Optional.of("the program holds " + held + " at " + hex(block.address()) + ", in " + block);
            }
            found += held;
        }
        return found == live.size()
                ? Optional.empty()
                : Optional.of("it shows " + found + " of the program's " + live.size() + " blocks");
    }
}
