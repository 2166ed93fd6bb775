package weir.debug.view;

import static weir.text.Numbers.hex;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.Region;
import weir.memory.Page;
import weir.mmu.PageTable;
import weir.mmu.Sv39;
import weir.text.Numbers;

/** The page table as a tree. Neighbouring pages that are alike, in frames that are neighbours too, share a line. */
public final class PageTableView {
    static final String LEGEND = "Dirty Accessed Global User eXecute Write Read Valid";

    private PageTableView() {}

    public static List<Line> of(GuestProcess process) {
        PageTable pageTable = process.pageTable();
        List<PageTable.Entry> entries = pageTable.entries(0, Sv39.USER_END);
        List<List<PageTable.Entry>> runs = Runs.of(entries, (entry, next) -> continues(process, entry, next));
        boolean[] isLast = lastOfTheirTables(runs);
        Columns table = new Columns("index", "virtual addresses", "frame", "flags", "holds", "");
        table.row("root", "", hex(pageTable.root()), "", Line.of(Style.FAINT, "level 2 table"));
        String[] trunk = new String[Sv39.LEVELS];
        trunk[Sv39.ROOT_LEVEL] = "";
        for (int i = 0; i < runs.size(); i++) {
            List<PageTable.Entry> run = runs.get(i);
            PageTable.Entry first = run.get(0);
            int level = first.level();
            String indices = Runs.span(run, entry -> Integer.toString(Sv39.index(entry.address(), level)));
            table.row(
                    Line.of(Style.FAINT, trunk[level] + (isLast[i] ? "`- " : "|- "))
                            .add(indices),
                    addresses(run),
                    first.pte().isSwapped()
                            ? Line.of(
                                    Style.BAD,
                                    "swap slot "
                                            + Runs.span(
                                                    run,
                                                    entry -> "" + entry.pte().swapSlot()))
                            : Runs.span(run, entry -> hex(entry.pte().frame())),
                    first.pte().flags(),
                    level > 0
                            ? Line.of(Style.FAINT, "level " + (level - 1) + " table")
                            : Line.of(Style.NAME, regionName(process, first.address())),
                    level > 0 ? "" : sharing(process, first.address()));
            if (level > 0) {
                trunk[level - 1] = trunk[level] + (isLast[i] ? "   " : "|  ");
            }
        }
        long pages = entries.stream().filter(entry -> entry.level() == 0).count();
        long swapped = entries.stream().filter(entry -> entry.pte().isSwapped()).count();
        table.note(Line.of(Numbers.count(pages, "page")
                        + (swapped == 0 ? "" : " (" + Numbers.grouped(swapped) + " in swap)") + " and "
                        + Numbers.count(entries.size() - pages + 1, "table") + ". ")
                .add(Style.FAINT, "Flags: " + LEGEND));
        return table.lines("");
    }

    private static boolean continues(GuestProcess process, PageTable.Entry entry, PageTable.Entry next) {
        return isNextPage(process, entry, next)
                && next.pte().frame() == entry.pte().frame() + 1
                && next.pte().flags().equals(entry.pte().flags())
                && next.pte().isSwapped() == entry.pte().isSwapped()
                && sharing(process, next.address()).equals(sharing(process, entry.address()));
    }

    /** Empty for a page that is the process's alone. */
    static String sharing(GuestProcess process, long address) {
        int sharers = process.space().sharers(address);
        return sharers < 2
                ? ""
                : "shared by " + Numbers.grouped(sharers) + " processes"
                        + (process.space().isCopyOnWrite(address) ? ", copy on write" : "");
    }

    static boolean isNextPage(GuestProcess process, PageTable.Entry entry, PageTable.Entry next) {
        return entry.level() == 0
                && next.level() == 0
                && next.address() == entry.address() + Page.SIZE
                && regionName(process, entry.address()).equals(regionName(process, next.address()));
    }

    /** Going backwards, the first entry to be met in each table is its last. */
    private static boolean[] lastOfTheirTables(List<List<PageTable.Entry>> runs) {
        boolean[] isLast = new boolean[runs.size()];
        Set<Long> tables = new HashSet<>();
        for (int i = runs.size() - 1; i >= 0; i--) {
            isLast[i] = tables.add(Page.number(runs.get(i).get(0).slot()));
        }
        return isLast;
    }

    static Line addresses(List<PageTable.Entry> run) {
        PageTable.Entry last = Runs.last(run);
        return Line.of(Style.ADDRESS, hex(run.get(0).address()) + "-" + hex(last.address() + Sv39.span(last.level())));
    }

    static String regionName(GuestProcess process, long address) {
        Region region = process.space().regions().find(address);
        return region == null ? "" : region.name();
    }
}
