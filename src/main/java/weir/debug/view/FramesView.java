package weir.debug.view;

import static java.util.stream.Collectors.joining;
import static weir.text.Numbers.grouped;
import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weir.kernel.process.Computer;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.Swap;
import weir.memory.Page;
import weir.memory.PhysicalMemory;
import weir.mmu.PageTable;
import weir.mmu.Pte;
import weir.mmu.Sv39;
import weir.text.Numbers;

/** Physical memory and swap, and what each frame and slot in use holds for which processes. */
public final class FramesView {
    private static final int MOST_IDS = 4;

    private record User(GuestProcess process, PageTable.Entry entry) {}

    /** A frame or a slot. Only shared memory can have no user. */
    private record Holding(long number, List<User> users) {
        boolean isTable() {
            return !users.isEmpty() && users.get(0).entry().level() > 0;
        }
    }

    private final Computer computer;
    private final @Nullable Swap swap;
    private final NavigableMap<Long, Holding> frames = new TreeMap<>();
    private final NavigableMap<Long, Holding> slots = new TreeMap<>();

    private FramesView(Computer computer) {
        this.computer = computer;
        this.swap = computer.ledger().swap();
        for (GuestProcess process : computer.processes()) {
            if (!process.isZombie() || process == computer.first()) {
                Pte root = Pte.page(process.pageTable().root(), 0);
                holding(root).users().add(new User(process, new PageTable.Entry(Sv39.LEVELS, 0, 0, root)));
                for (PageTable.Entry entry : process.pageTable().entries(0, Sv39.USER_END)) {
                    holding(entry.pte()).users().add(new User(process, entry));
                }
            }
        }
        computer.ledger().sharedMemory().pages().forEach(this::holding);
    }

    private Holding holding(Pte pte) {
        Map<Long, Holding> all = pte.isSwapped() ? slots : frames;
        return all.computeIfAbsent(pte.frame(), number -> new Holding(number, new ArrayList<>()));
    }

    public static List<Line> of(GuestProcess process) {
        FramesView view = new FramesView(process.computer());
        List<Line> lines = new ArrayList<>(view.frames());
        if (view.swap != null) {
            lines.addAll(view.slots(view.swap));
        }
        return lines;
    }

    private List<Line> frames() {
        Columns table = new Columns(
                "frame",
                "physical address",
                "holds",
                "for virtual addresses",
                usersHeading(),
                swap == null ? "" : "keeps slot");
        long next = Page.number(PhysicalMemory.BASE);
        for (List<Holding> run : Runs.of(List.copyOf(frames.values()), this::continuesInMemory)) {
            Holding first = run.get(0);
            long frame = first.number();
            if (frame > next) {
                table.row(hex(next) + (frame - next == 1 ? "" : "-" + hex(frame - 1)), physical(next), "(free)");
            }
            table.row(
                    Runs.span(run, holding -> hex(holding.number())),
                    physical(frame),
                    holds(first),
                    addresses(run),
                    users(first),
                    keptSlot(first).isEmpty()
                            ? ""
                            : Runs.span(run, each -> "" + keptSlot(each).orElseThrow()));
            next = frame + run.size();
        }
        PhysicalMemory memory = computer.hardware().memory();
        table.note(Line.of(grouped(memory.used()) + " of " + Numbers.count(memory.capacity(), "frame")
                + " in use; the most at once was " + grouped(memory.peak()) + "."));
        return table.lines("");
    }

    private List<Line> slots(Swap swap) {
        List<Line> lines = new ArrayList<>();
        if (!slots.isEmpty()) {
            Columns table = new Columns("swap slot", "holds", "for virtual addresses", usersHeading());
            for (List<Holding> run : Runs.of(List.copyOf(slots.values()), this::continues)) {
                table.row(
                        Runs.span(run, holding -> Long.toString(holding.number())),
                        holds(run.get(0)),
                        addresses(run),
                        users(run.get(0)));
            }
            lines.add(Line.EMPTY);
            lines.addAll(table.lines(""));
        }
        lines.add(Line.of(grouped(swap.resident()) + " of at most " + Numbers.count(swap.frames(), "page")
                + " resident; " + grouped(swap.device().used()) + " of "
                + Numbers.count(swap.device().capacity(), "swap slot") + " in use."));
        return lines;
    }

    private boolean continuesInMemory(Holding holding, Holding next) {
        OptionalInt slot = keptSlot(holding);
        return continues(holding, next)
                && keptSlot(next).equals(slot.isEmpty() ? slot : OptionalInt.of(slot.getAsInt() + 1));
    }

    private boolean continues(Holding holding, Holding next) {
        if (next.number() != holding.number() + 1
                || next.users().size() != holding.users().size()) {
            return false;
        }
        for (int i = 0; i < next.users().size(); i++) {
            User user = holding.users().get(i);
            User following = next.users().get(i);
            if (user.process() != following.process()
                    || !PageTableView.isNextPage(user.process(), user.entry(), following.entry())) {
                return false;
            }
        }
        return users(holding).equals(users(next));
    }

    private OptionalInt keptSlot(Holding frame) {
        return swap == null || frame.isTable() ? OptionalInt.empty() : swap.keptSlot(frame.number());
    }

    private static Line holds(Holding holding) {
        if (holding.users().isEmpty()) {
            return Line.of(Style.NAME, "shared mapping");
        }
        User user = holding.users().get(0);
        return holding.isTable()
                ? Line.of(Style.FAINT, "level " + (user.entry().level() - 1) + " table")
                : Line.of(
                        Style.NAME,
                        PageTableView.regionName(user.process(), user.entry().address()));
    }

    /** Those of the first user. Another may have moved the page with {@code mremap}. */
    private static Line addresses(List<Holding> run) {
        List<User> users = run.get(0).users();
        if (users.isEmpty() || users.get(0).entry().level() == Sv39.LEVELS) {
            return Line.of(users.isEmpty() ? "none at present" : "all");
        }
        long address = users.get(0).entry().address();
        return PageTableView.addresses(
                        run.stream().map(each -> each.users().get(0).entry()).toList())
                .add(users.stream().allMatch(user -> user.entry().address() == address) ? "" : " and others");
    }

    private String usersHeading() {
        return computer.processes().size() > 1 ? "of process" : "";
    }

    private String users(Holding holding) {
        List<User> users = holding.users();
        if (usersHeading().isEmpty()) {
            return "";
        }
        String ids = users.stream()
                .limit(MOST_IDS)
                .map(user -> "" + user.process().id())
                .collect(joining(", "));
        if (users.size() < 2) {
            return ids;
        }
        boolean copies = users.stream()
                .anyMatch(user ->
                        user.process().space().isCopyOnWrite(user.entry().address()));
        return ids + (users.size() > MOST_IDS ? "..." : "") + " (" + grouped(users.size()) + " share it"
                + (copies ? ", copy on write)" : ")");
    }

    private static Line physical(long frame) {
        return Line.address(frame << Page.SHIFT);
    }
}
