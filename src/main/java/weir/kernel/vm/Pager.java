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
import weir.meter.Meter;
import weir.mmu.PageTable;
import weir.mmu.Pte;

/** Demand paging: a page gets its frame when it is first touched, and the stack grows the same way. */
public final class Pager {
    private final AddressSpace space;
    private final Hardware hardware;
    private final PageTable table;
    private final Regions regions;
    private final HostFiles files;

    public Pager(AddressSpace space, HostFiles files) {
        this.space = space;
        this.hardware = space.hardware();
        this.table = space.pageTable();
        this.regions = space.regions();
        this.files = files;
    }

    /** Makes the access possible and charges for the fault, or explains why it is refused. */
    public FaultOutcome resolve(long address, Access access) {
        FaultOutcome outcome = judge(address, access);
        if (!(outcome instanceof Minor minor)) {
            return outcome;
        }
        Remedy remedy = remedy(minor.region(), address);
        FaultOutcome.Fatal failure = apply(remedy, minor.region(), address);
        if (failure != null) {
            return failure;
        }
        if (minor.growsStack()) {
            regions.put(minor.region());
        }
        Meter meter = hardware.meter();
        long before = meter.cycles();
        meter.spend(Cause.FAULTS, remedy.price(meter.costs()));
        meter.add(remedy.count(), 1);
        space.countFault();
        hardware.chargeShootdown();
        if (hardware.events().wanted(PageFault.class)) {
            long frame = table.get(address).frame();
            hardware.events().report(new PageFault(access, address, minor, remedy, frame, meter.cycles() - before));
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

    /** What an access that the region allows, and the page's entry does not, would take. Asking changes nothing. */
    public Remedy remedy(Region region, long address) {
        Pte pte = table.get(address);
        if (pte.isEmpty()) {
            return space.sharedMemory().find(region, address) == null ? Remedy.FILL : Remedy.SHARE;
        }
        return CopyOnWrite.mustCopy(hardware.memory(), region, pte) ? Remedy.COPY : Remedy.REUSE;
    }

    /** The MMU will set A and D when the access is tried again. */
    FaultOutcome.@Nullable Fatal apply(Remedy remedy, Region region, long address) {
        if (hardware.memory().free() < table.tablesMissing(address) + (remedy.takesFrame() ? 1 : 0)) {
            return new OutOfFrames(region);
        }
        if (remedy == Remedy.COPY || remedy == Remedy.REUSE) {
            CopyOnWrite.separate(hardware, table, region, address);
            return null;
        }
        Frame frame = space.sharedMemory().find(region, address);
        if (frame != null) {
            hardware.memory().share(frame.number());
        } else {
            frame = hardware.memory().take();
            if (!fill(region, address, frame.bytesToWrite(0, Page.SIZE))) {
                hardware.memory().release(frame.number());
                return new PastEndOfFile(region);
            }
            space.sharedMemory().remember(region, address, frame);
        }
        table.put(address, Pte.page(frame.number(), Protection.ptePermissions(region.protection())));
        return null;
    }

    /** The lowest address that the stack may grow to, if no mapping is in its way. */
    public long stackFloor() {
        long room = Layout.STACK_TOP - Layout.MAPPINGS_TOP - Layout.STACK_GAP;
        return Layout.STACK_TOP - Page.floor(Math.min(space.limits().most(Limits.STACK), room));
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
            if (table.get(page).isEmpty()) {
                if (apply(remedy(region, page), region, page) != null) {
                    return;
                }
                hardware.meter().charge(Cause.SYSCALLS, Cost.PAGE_FILL, 1);
            }
        }
    }

    /** Where the pages that can be given frames end: at the region's own end, unless its file ends sooner. */
    long usableEnd(Region region) {
        if (!(region.backing() instanceof Backing.File file)) {
            return region.end();
        }
        long left = region.offset() < 0 ? 0 : files.status(file.handle()).size() - region.offset();
        return region.start() + Page.ceiling(Math.max(0, Math.min(left, region.size())));
    }

    /** Copies what the page holds before it is first touched, and says whether that could be had. */
    boolean fill(Region region, long address, byte[] zeroedPage) {
        try {
            return region.backing().fill(region.offsetOfPage(address), zeroedPage, files);
        } catch (Refusal unreadable) {
            return false;
        }
    }
}
