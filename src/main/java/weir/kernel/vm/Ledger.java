package weir.kernel.vm;

import weir.kernel.host.Handles;

/** What the regions of all address spaces add up to, and what they hold open. */
public final class Ledger {
    private final Handles handles;
    private final SharedMemory sharedMemory;
    private long committed;
    private int regions;

    public Ledger(Hardware hardware, Handles handles) {
        this.handles = handles;
        this.sharedMemory = new SharedMemory(hardware.memory());
    }

    public Ledger(Ledger original, Hardware hardware, Handles handles) {
        this.handles = handles;
        this.sharedMemory = original.sharedMemory.copy(hardware.memory());
        this.committed = original.committed;
        this.regions = original.regions;
    }

    public SharedMemory sharedMemory() {
        return sharedMemory;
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
            sharedMemory.release(shared);
        }
    }
}
