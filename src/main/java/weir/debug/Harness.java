package weir.debug;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.kernel.process.Ending;

/** Holds what triggers have armed while the program moves, whether it is running on or being replayed. */
abstract class Harness implements Trigger.Wiring {
    private final List<Runnable> removals = new ArrayList<>();
    private final List<Runnable> checks = new ArrayList<>();

    @Override
    public final void keep(Runnable removal) {
        removals.add(removal);
    }

    @Override
    public final void afterEachInstruction(Runnable check) {
        checks.add(check);
    }

    /** Runs for the budget, or for one instruction if anything must be checked after each. */
    final @Nullable Ending runChecked(Launcher.Engine engine, long budget) {
        Ending ending = engine.run(checks.isEmpty() ? budget : 1);
        checks.forEach(Runnable::run);
        return ending;
    }

    final void disarm() {
        removals.forEach(Runnable::run);
        removals.clear();
        checks.clear();
    }
}
