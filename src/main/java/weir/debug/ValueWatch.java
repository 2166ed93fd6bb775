package weir.debug;

import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.debug.expr.Expression;
import weir.debug.expr.Value;
import weir.image.Image;
import weir.kernel.Kernel;
import weir.kernel.process.GuestProcess;
import weir.kernel.process.GuestThread;
import weir.meter.Events;
import weir.text.UserError;

/**
 * Watches a register, or any other expression that has no one address, by evaluating it after each instruction.
 *
 * @param process with {@code thread}, the ids of those in which it is evaluated, whoever ran the instruction
 */
public record ValueWatch(Expression expression, int process, int thread) implements Trigger {
    @Override
    public Kind kind() {
        return Kind.WATCHPOINT;
    }

    @Override
    public String describe(Image image) {
        return "changes to " + expression.text();
    }

    @Override
    public void arm(Wiring wiring, Consumer<Events.Event> fire) {
        Sampler sampler = new Sampler(wiring.kernel(), fire);
        wiring.keep(wiring.kernel().events().on(Kernel.Switched.class, switched -> sampler.notePc()));
        wiring.afterEachInstruction(sampler::sample);
    }

    private final class Sampler {
        private final Kernel kernel;
        private final Consumer<Events.Event> fire;
        private long pc;
        private boolean existed;
        private Value.@Nullable Scalar seen;

        Sampler(Kernel kernel, Consumer<Events.Event> fire) {
            this.kernel = kernel;
            this.fire = fire;
            sample();
        }

        void notePc() {
            pc = kernel.computer().running().hart().pc();
        }

        void sample() {
            GuestProcess owner = kernel.computer().process(process);
            GuestThread subject = owner == null ? null : owner.thread(thread);
            if (subject != null) {
                Value.Scalar now = evaluateIn(subject);
                if (existed && !Objects.equals(now, seen)) {
                    fire.accept(new Watched(Watched.Deed.WRITTEN, pc, OptionalLong.empty(), seen, now));
                }
                seen = now;
            }
            existed = subject != null;
            notePc();
        }

        private Value.@Nullable Scalar evaluateIn(GuestThread subject) {
            GuestThread focus = kernel.thread();
            kernel.focus(subject);
            try {
                return expression.value() instanceof Value.Scalar scalar ? scalar : null;
            } catch (UserError unreadable) {
                return null;
            } finally {
                kernel.focus(focus);
            }
        }
    }
}
