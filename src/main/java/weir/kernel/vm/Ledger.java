package weir.kernel.vm;

import org.jspecify.annotations.Nullable;
import weir.kernel.host.Handles;
import weir.kernel.replacement.Replacement;

/** What the regions of all address spaces add up to, and what they hold open. */
public final class Ledger {
    private final Handles handles;
    private final SharedMemory sharedMemory;
    private final @Nullable Swap swap;
    private final UserPages pages;
    private long committed;
    private int regions;

    /** Without a replacement policy there is no swap. */
    public Ledger(Hardware hardware, Handles handles, @Nullable Replacement replacement) {
        this.handles = handles;
        this.sharedMemory = new SharedMemory();
        this.swap = replacement == null ? null : new Swap(hardware, sharedMemory, replacement);
        this.pages = new UserPages(hardware, swap);
    }

    public Ledger(Ledger original, Hardware hardware, Handles handles) {
        this.handles = handles;
        this.sharedMemory = original.sharedMemory.copy();
        this.swap = original.swap == null ? null : original.swap.copy(hardware, sharedMemory);
        this.pages = new UserPages(hardware, swap);
        this.committed = original.committed;
        this.regions = original.regions;
    }

    public SharedMemory sharedMemory() {
        return sharedMemory;
    }

    /** Null without {@code --frames}. */
    public @Nullable Swap swap() {
        return swap;
    }

    UserPages pages() {
        return pages;
    }

    /** The bytes that the kernel has promised to find room for. */
    public long committed() {
        return committed;
    }

    int regions() {
        return regions;
    }

    void add(Region region) {
        committed += Usage.of(region).committed();
        regions++;
        if (region.backing() instanceof Backing.File file) {
            handles.retain(file.handle());
        } else if (region.backing() instanceof Backing.Shared shared) {
            sharedMemory.retain(shared);
        }
    }

    void remove(Region region) {
        committed -= Usage.of(region).committed();
        regions--;
        if (region.backing() instanceof Backing.File file) {
            handles.release(file.handle());
        } else if (region.backing() instanceof Backing.Shared shared) {
            sharedMemory.release(shared, pages);
        }
    }
}
