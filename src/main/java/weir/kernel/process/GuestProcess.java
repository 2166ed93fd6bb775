package weir.kernel.process;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.image.Image;
import weir.kernel.abi.Entropy;
import weir.kernel.abi.Limits;
import weir.kernel.files.Descriptors;
import weir.kernel.host.Handles;
import weir.kernel.host.Host;
import weir.kernel.vm.AddressSpace;
import weir.kernel.vm.Hardware;
import weir.kernel.vm.MemoryInspector;
import weir.kernel.vm.Pager;
import weir.kernel.vm.ProgramBreak;
import weir.kernel.vm.UserMemory;
import weir.meter.Meter;

/** All the state of a running program. Nothing outside it changes as the program runs, the host apart. */
public final class GuestProcess {
    /** Its process and thread id. */
    public static final int ID = 100;

    /** Its user and group: not root. */
    public static final int USER = 1000;

    private final Image image;
    private final Host host;
    private final Hardware hardware;
    private final Hart hart;
    private final Limits limits;
    private final Handles handles;
    private final AddressSpace space;
    private final ProgramBreak programBreak;
    private final Descriptors descriptors;
    private final Entropy entropy;
    private final Departures departures;
    private final Pager pager;
    private String workingDirectory;
    private long peakFootprint;
    private @Nullable Ending ending;

    /** A process with nothing mapped: see {@link Loader}. */
    GuestProcess(Image image, Setup setup, Host host, long heapStart) {
        this.image = image;
        this.host = host;
        hardware = Hardware.of(setup.memorySize(), setup.model(), setup.costs());
        hart = new Hart(hardware.mmu(), hardware.meter());
        limits = new Limits(setup.dataLimit());
        handles = new Handles(host.files());
        space = new AddressSpace(hardware, limits, handles);
        programBreak = new ProgramBreak(space, heapStart);
        descriptors = Descriptors.standard(handles, limits);
        entropy = new Entropy(setup.seed());
        departures = new Departures();
        pager = new Pager(hardware, space.regions(), limits, host.files());
        workingDirectory = host.files().startingDirectory();
    }

    private GuestProcess(GuestProcess original, Host host) {
        this.image = original.image;
        this.host = host;
        hardware = original.hardware.copy();
        hart = original.hart.copy(hardware.mmu(), hardware.meter());
        limits = original.limits.copy();
        handles = original.handles.copy(host.files());
        space = original.space.copy(hardware, limits, handles);
        programBreak = original.programBreak.copy(space);
        descriptors = original.descriptors.copy(handles, limits);
        entropy = original.entropy.copy();
        departures = original.departures.copy();
        pager = new Pager(hardware, space.regions(), limits, host.files());
        workingDirectory = original.workingDirectory;
        peakFootprint = original.peakFootprint;
        ending = original.ending;
    }

    /** An independent process in the same state, which reaches the outside world through the given host. */
    public GuestProcess copy(Host newHost) {
        return new GuestProcess(this, newHost);
    }

    public Image image() {
        return image;
    }

    public Host host() {
        return host;
    }

    public Hardware hardware() {
        return hardware;
    }

    public Meter meter() {
        return hardware.meter();
    }

    public Hart hart() {
        return hart;
    }

    public Limits limits() {
        return limits;
    }

    public AddressSpace space() {
        return space;
    }

    public ProgramBreak programBreak() {
        return programBreak;
    }

    public Pager pager() {
        return pager;
    }

    /** For system calls, which are charged. */
    public UserMemory memory() {
        return new UserMemory(hardware, pager);
    }

    /** For tools, which are not. */
    public MemoryInspector inspector() {
        Pager looker = new Pager(hardware, space.regions(), limits, host.files().forLooking());
        return new MemoryInspector(hardware, space.regions(), looker);
    }

    public Descriptors descriptors() {
        return descriptors;
    }

    public Entropy entropy() {
        return entropy;
    }

    public Departures departures() {
        return departures;
    }

    public String workingDirectory() {
        return workingDirectory;
    }

    public void setWorkingDirectory(String path) {
        workingDirectory = path;
    }

    /** The bytes that the process has taken for allocating from: the heap up to the break, and anonymous mappings. */
    public long footprint() {
        return programBreak.current()
                - programBreak.start()
                + space.regions().usage().anonymous();
    }

    public long peakFootprint() {
        return peakFootprint;
    }

    public void notePeakFootprint() {
        peakFootprint = Math.max(peakFootprint, footprint());
    }

    /** The pc, then the sites of the pending calls from the innermost out: at most {@code limit} addresses. */
    public List<Long> backtrace(int limit) {
        List<Long> addresses = new ArrayList<>();
        addresses.add(hart.pc());
        for (int i = 0; i < hart.calls().known() && addresses.size() < limit; i++) {
            addresses.add(hart.calls().call(i).site());
        }
        return addresses;
    }

    public @Nullable Ending ending() {
        return ending;
    }

    public void end(@Nullable Ending how) {
        ending = how;
    }
}
