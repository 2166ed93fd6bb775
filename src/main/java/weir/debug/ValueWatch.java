package weir.debug;

import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.debug.expr.Expression;
import weir.debug.expr.Value;
import weir.image.Image;
import weir.meter.Events;
import weir.text.UserError;

/** Watches a register, or any other expression that has no one address, by evaluating it after each instruction. */
public record ValueWatch(Expression expression) implements Trigger {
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
        Hart hart = wiring.kernel().process().hart();
        wiring.afterEachInstruction(new Runnable() {
            private long pc = hart.pc();
            private Value.@Nullable Scalar seen = evaluate();

            @Override
            public void run() {
                Value.Scalar now = evaluate();
                if (!Objects.equals(now, seen)) {
                    fire.accept(new Watched(Watched.Deed.WRITTEN, pc, OptionalLong.empty(), seen, now));
                }
                seen = now;
                pc = hart.pc();
            }
        });
    }

    private Value.@Nullable Scalar evaluate() {
        try {
            return expression.value() instanceof Value.Scalar scalar ? scalar : null;
        } catch (UserError unreadable) {
            return null;
        }
    }
}
