package weir.kernel.vm;

import org.jspecify.annotations.Nullable;
import weir.isa.Access;
import weir.kernel.abi.Limits;
import weir.kernel.abi.Refusal;
import weir.kernel.host.HostFiles;
import weir.kernel.vm.FaultOutcome.Forbidden;
import weir.kernel.vm.FaultOutcome.Minor;
import weir.kernel.vm.FaultOutcome.OutOfFrames;
import weir.kernel.vm.FaultOutcome.PastEndOfFile;
import weir.kernel.vm.FaultOutcome.Unmapped;
import weir.memory.Frame;
import weir.memory.Page;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.meter.Count;
import weir.meter.Meter;
import weir.mmu.Pte;

/** Demand paging: a page gets its frame when it is first touched, and the stack grows the same way. */
public final class Pager {
    private final Hardware hardware;
    private final Regions regions;
    private final Limits limits;
    private final HostFiles files;

    public Pager(Hardware hardware, Regions regions, Limits limits, HostFiles files) {
        this.hardware = hardware;
        this.regions = regions;
        this.limits = limits;
        this.files = files;
    }

    /** Gives the page a frame and charges for the fault, or explains why the access is refused. */
    public FaultOutcome resolve(long address, Access access) {
        FaultOutcome outcome = judge(address, access);
        if (!(outcome instanceof Minor minor)) {
            return outcome;
        }
        FaultOutcome.Fatal failure = bringIn(minor.region(), address);
        if (failure != null) {
            return failure;
        }
        if (minor.growsStack()) {
            regions.put(minor.region());
        }
        Meter meter = hardware.meter();
        long cycles = meter.costs().of(Cost.MINOR_FAULT) + meter.costs().of(Cost.PAGE_FILL);
        meter.spend(Cause.FAULTS, cycles);
        meter.add(Count.MINOR_FAULTS, 1);
        if (hardware.events().wanted(PageFault.class)) {
            long frame = hardware.pageTable().get(address).frame();
            hardware.events().report(new PageFault(access, address, minor, frame, cycles));
        }
        return minor;
    }

    /** What a fault at the address would come to, going by the regions alone. Asking changes nothing. */
    public FaultOutcome judge(long address, Access access) {
        Region existing = regions.find(address);
        Region region = existing != null ? existing : stackGrownTo(address);
        if (region == null) {
            return new Unmapped();
        }
        return region.allows(access) ? new Minor(region, existing == null) : new Forbidden(region);
    }

    /** Where the pages that can be given frames end: at the region's own end, unless its file ends sooner. */
    long usableEnd(Region region) {
        if (!(region.backing() instanceof Backing.File file)) {
            return region.end();
        }
        long left = region.offset() < 0 ? 0 : files.status(file.handle()).size() - region.offset();
        return region.start() + Page.ceiling(Math.max(0, Math.min(left, region.size())));
    }

    /** The lowest address that the stack may grow to, if no mapping is in its way. */
    public long stackFloor() {
        long room = Layout.STACK_TOP - Layout.MAPPINGS_TOP - Layout.STACK_GAP;
        return Layout.STACK_TOP - Page.floor(Math.min(limits.most(Limits.STACK), room));
    }

    private @Nullable Region stackGrownTo(long address) {
        Region stack = regions.above(address);
        long start = Page.floor(address);
        boolean mayGrow = stack != null
                && stack.kind() == Region.Kind.STACK
                && start >= stackFloor()
                && regions.isFree(start - Layout.STACK_GAP, stack.start());
        return stack != null && mayGrow ? stack.between(start, stack.end()) : null;
    }

    /** Gives frames to a region's pages ahead of use, as far as that can be done. Only the filling is charged. */
    public void populate(Region region) {
        for (long page = region.start(); page < region.end(); page += Page.SIZE) {
            if (hardware.pageTable().get(page).isEmpty()) {
                if (bringIn(region, page) != null) {
                    return;
                }
                hardware.meter().charge(Cause.SYSCALLS, Cost.PAGE_FILL, 1);
            }
        }
    }

    /** Maps a frame with the page's first contents. The MMU will set A and D when the access is tried again. */
    FaultOutcome.@Nullable Fatal bringIn(Region region, long address) {
        if (hardware.memory().free() <= hardware.pageTable().tablesMissing(address)) {
            return new OutOfFrames(region);
        }
        Frame frame = hardware.memory().take();
        if (!fill(region, address, frame.bytesToWrite(0, Page.SIZE))) {
            hardware.memory().release(frame.number());
            return new PastEndOfFile(region);
        }
        hardware.pageTable().put(address, Pte.page(frame.number(), Protection.ptePermissions(region.protection())));
        return null;
    }

    /** Copies what the page holds before it is first touched, and says whether that could be had. */
    boolean fill(Region region, long address, byte[] zeroedPage) {
        try {
            return region.backing().fill(region.offset() + Page.floor(address) - region.start(), zeroedPage, files);
        } catch (Refusal unreadable) {
            return false;
        }
    }
}
