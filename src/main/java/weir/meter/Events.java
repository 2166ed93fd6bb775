package weir.meter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Tells observers what the machine does. An event that nobody wants is never built. */
public final class Events {
    /** Marks the records that can be reported. Each is declared where it happens. */
    public interface Event {}

    private final Map<Class<?>, List<Consumer<Event>>> listeners = new HashMap<>();

    /** Calls the listener for each event of one kind, until the returned action is run. */
    public <E extends Event> Runnable on(Class<E> kind, Consumer<E> listener) {
        Consumer<Event> typed = event -> listener.accept(kind.cast(event));
        List<Consumer<Event>> ofKind = listeners.computeIfAbsent(kind, unused -> new CopyOnWriteArrayList<>());
        ofKind.add(typed);
        return () -> ofKind.remove(typed);
    }

    public boolean wanted(Class<? extends Event> kind) {
        return !listeners.getOrDefault(kind, List.of()).isEmpty();
    }

    public void report(Event event) {
        for (Consumer<Event> listener : listeners.getOrDefault(event.getClass(), List.of())) {
            listener.accept(event);
        }
    }
}
