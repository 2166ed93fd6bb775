package weir.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jline.utils.Signals;

/** Hears Ctrl-C and a request to terminate, from when it is told to listen until it is closed. */
final class Interrupts implements AutoCloseable {
    private static final Map<String, Integer> SIGNALS = Map.of("INT", 2, "TERM", 15);

    private final IntConsumer handler;
    private final Map<String, Object> replaced = new HashMap<>();

    /** The handler is given the signal's number, on another thread. */
    Interrupts(IntConsumer handler) {
        this.handler = handler;
    }

    void listen() {
        if (replaced.isEmpty()) {
            SIGNALS.forEach((name, number) -> replaced.put(name, Signals.register(name, () -> handler.accept(number))));
        }
    }

    @Override
    public void close() {
        if (!replaced.isEmpty()) {
            replaced.forEach(Signals::unregister);
        }
    }
}
