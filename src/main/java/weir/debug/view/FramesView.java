package weir.debug.view;

import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import weir.kernel.process.GuestProcess;
import weir.memory.Page;
import weir.memory.PhysicalMemory;
import weir.mmu.PageTable;
import weir.mmu.Sv39;
import weir.text.Numbers;

/** Physical memory, and what each frame in use holds. */
public final class FramesView {
    private FramesView() {}

    public static List<Line> of(GuestProcess process) {
        PageTable pageTable = process.pageTable();
        List<PageTable.Entry> owners = new ArrayList<>(pageTable.entries(0, Sv39.USER_END));
        owners.sort(Comparator.comparingLong(entry -> entry.pte().frame()));
        Columns table = new Columns("frame", "physical address", "holds", "for virtual addresses");
        table.row(hex(pageTable.root()), physical(pageTable.root()), Line.of(Style.FAINT, "level 2 table"), "all");
        long next = pageTable.root() + 1;
        for (List<PageTable.Entry> run : Runs.of(
                owners,
                (entry, following) -> following.pte().frame() == entry.pte().frame() + 1
                        && PageTableView.isNextPage(process, entry, following))) {
            PageTable.Entry first = run.get(0);
            long frame = first.pte().frame();
            if (frame > next) {
                table.row(hex(next) + (frame - next == 1 ? "" : "-" + hex(frame - 1)), physical(next), "(free)");
            }
            table.row(
                    Runs.span(run, entry -> hex(entry.pte().frame())),
                    physical(frame),
                    first.level() > 0
                            ? Line.of(Style.FAINT, "level " + (first.level() - 1) + " table")
                            : Line.of(Style.NAME, PageTableView.regionName(process, first.address())),
                    PageTableView.addresses(run));
            next = frame + run.size();
        }
        PhysicalMemory memory = process.hardware().memory();
        table.note(Line.of(Numbers.grouped(memory.used()) + " of " + Numbers.count(memory.capacity(), "frame")
                + " in use; the most at once was " + Numbers.grouped(memory.peak()) + "."));
        return table.lines("");
    }

    private static Line physical(long frame) {
        return Line.address(frame << Page.SHIFT);
    }
}
