package weir.kernel.vm;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.memory.PhysicalMemory;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.meter.Costs;
import weir.meter.Count;
import weir.meter.Events;
import weir.meter.Meter;
import weir.mmu.MemoryModel;
import weir.mmu.Mmu;
import weir.mmu.PageTable;

/** The parts of the machine that all processes share: one memory, and for each hart an MMU and a clock. */
public final class Hardware {
    private final PhysicalMemory memory;
    private final Meter meter;
    private final Events events = new Events();
    private final List<Mmu> mmus = new ArrayList<>();

    /** A bit for each other hart whose TLBs the running one has had flushed, and not yet paid for. */
    private long interrupted;

    private Mmu.@Nullable Follower follower;

    public Hardware(long memorySize, int harts, MemoryModel model, Costs costs) {
        memory = new PhysicalMemory(memorySize);
        meter = new Meter(costs, harts);
        for (int hart = 0; hart < harts; hart++) {
            mmus.add(new Mmu(model, memory, meter, events));
        }
    }

    /** Observers stay with the original. */
    public Hardware(Hardware original) {
        memory = original.memory.copy();
        meter = original.meter.copy();
        for (Mmu mmu : original.mmus) {
            mmus.add(mmu.copy(memory, meter, events));
        }
    }

    public PhysicalMemory memory() {
        return memory;
    }

    public Meter meter() {
        return meter;
    }

    public Events events() {
        return events;
    }

    /** By the number of the hart. */
    public List<Mmu> mmus() {
        return mmus;
    }

    /** Has the frames that any hart or the kernel uses reported to this one follower. */
    public void follow(Mmu.Follower newFollower) {
        follower = newFollower;
        for (Mmu mmu : mmus) {
            mmu.setFollower(newFollower);
        }
    }

    void noteKernelsUse(long frame) {
        if (follower != null) {
            follower.used(frame, false);
        }
    }

    /** Removes a page from the TLBs of every hart that is using the table. */
    void flush(PageTable table, long address) {
        for (int hart = 0; hart < mmus.size(); hart++) {
            if (mmus.get(hart).root() == table.root()) {
                mmus.get(hart).flush(address);
                interrupted |= hart == meter.hart() ? 0 : 1L << hart;
            }
        }
    }

    /** A hart can flush only its own TLBs, and must interrupt each other one: once, however many pages changed. */
    public void chargeShootdown() {
        meter.add(Count.SHOOTDOWNS, Long.bitCount(interrupted));
        meter.charge(Cause.TLB, Cost.SHOOTDOWN, Long.bitCount(interrupted));
        interrupted = 0;
    }

    /** For a change that a tool made. */
    void waiveShootdown() {
        interrupted = 0;
    }
}
