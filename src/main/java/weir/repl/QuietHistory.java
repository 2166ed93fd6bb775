package weir.repl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.jline.reader.impl.history.DefaultHistory;

/** Commands kept from one session to the next. Where that cannot be done, the session goes on without a word. */
final class QuietHistory extends DefaultHistory {
    /** Where the XDG specification puts a program's state. */
    static Path file(Map<String, String> environment) {
        String state = environment.getOrDefault("XDG_STATE_HOME", "");
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        return (state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state)).resolve("weir/history");
    }

    @Override
    public void load() {
        try {
            super.load();
        } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
            // It starts empty.
        }
    }

    @Override
    public void save() {
        try {
            super.save();
        } catch (IOException | UncheckedIOException | IllegalArgumentException unwritable) {
            // It lasts for this session only.
        }
    }
}
