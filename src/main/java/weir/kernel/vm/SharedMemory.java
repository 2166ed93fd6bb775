package weir.kernel.vm;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weir.memory.Frame;
import weir.memory.PhysicalMemory;

/**
 * The pages behind anonymous {@code MAP_SHARED} mappings. A page belongs to the mapping's object, not to a process, so
 * that parent and child find the same frame even for one that neither had touched before the fork.
 */
public final class SharedMemory {
    /** The object counts as one user of each of its frames, until the last region that maps any of it goes. */
    private static final class Contents {
        final Map<Long, Long> framesByOffset = new HashMap<>();
        int regions;
    }

    private final PhysicalMemory memory;
    private final Map<Long, Contents> objects = new HashMap<>();
    private long created;

    SharedMemory(PhysicalMemory memory) {
        this.memory = memory;
    }

    SharedMemory copy(PhysicalMemory newMemory) {
        SharedMemory copy = new SharedMemory(newMemory);
        copy.created = created;
        for (Map.Entry<Long, Contents> object : objects.entrySet()) {
            Contents contents = copy.contents(object.getKey());
            contents.framesByOffset.putAll(object.getValue().framesByOffset);
            contents.regions = object.getValue().regions;
        }
        return copy;
    }

    public Backing.Shared create() {
        return new Backing.Shared(++created);
    }

    /** The frame that some process has already given to this page of the region, if it is shared memory. */
    @Nullable
    Frame find(Region region, long address) {
        Long frame = region.backing() instanceof Backing.Shared shared
                ? contents(shared.id()).framesByOffset.get(region.offsetOfPage(address))
                : null;
        return frame == null ? null : memory.frame(frame);
    }

    /** Makes a new frame that page's, if the region is shared memory. */
    void remember(Region region, long address, Frame frame) {
        if (region.backing() instanceof Backing.Shared shared) {
            contents(shared.id()).framesByOffset.put(region.offsetOfPage(address), frame.number());
            memory.share(frame.number());
        }
    }

    void retain(Backing.Shared shared) {
        contents(shared.id()).regions++;
    }

    void release(Backing.Shared shared) {
        Contents contents = contents(shared.id());
        if (--contents.regions == 0) {
            contents.framesByOffset.values().forEach(memory::release);
            objects.remove(shared.id());
        }
    }

    private Contents contents(long id) {
        return objects.computeIfAbsent(id, unused -> new Contents());
    }
}
