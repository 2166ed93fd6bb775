package weir.kernel.host;

import java.util.HashMap;
import java.util.Map;

/** Counts the descriptors and mappings that use each of the host's open files, and closes it after the last. */
public final class Handles {
    private final HostFiles files;
    private final Map<Integer, Integer> uses = new HashMap<>();

    public Handles(HostFiles files) {
        this.files = files;
    }

    public Handles copy(HostFiles newFiles) {
        Handles copy = new Handles(newFiles);
        copy.uses.putAll(uses);
        return copy;
    }

    public HostFiles files() {
        return files;
    }

    public void retain(int handle) {
        uses.put(handle, uses.getOrDefault(handle, 0) + 1);
    }

    public void release(int handle) {
        if (uses.computeIfPresent(handle, (unused, count) -> count == 1 ? null : count - 1) == null) {
            files.close(handle);
        }
    }
}
