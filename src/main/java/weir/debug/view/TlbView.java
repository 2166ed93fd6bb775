package weir.debug.view;

import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import weir.debug.Translation;
import weir.kernel.process.GuestProcess;
import weir.memory.Page;
import weir.meter.Count;
import weir.meter.Meter;
import weir.mmu.Mmu;
import weir.mmu.Tlb;
import weir.text.Numbers;

/** Both TLBs, set by set. */
public final class TlbView {
    private TlbView() {}

    public static List<Line> of(GuestProcess process) {
        Mmu mmu = process.hart().mmu();
        Meter meter = process.meter();
        List<Line> lines = new ArrayList<>(whose(process));
        if (!Translation.tlbsServe(process)) {
            return lines;
        }
        lines.addAll(of(process, "Instruction", mmu.instructionTlb(), meter.get(Count.INSTRUCTION_MISSES)));
        lines.add(Line.EMPTY);
        lines.addAll(of(process, "Data", mmu.dataTlb(), meter.get(Count.DATA_MISSES)));
        lines.add(Line.of(
                Style.FAINT,
                "A page's set is its number modulo " + mmu.dataTlb().shape().sets()
                        + ". A set lists its latest entry first, and evicts its last."));
        return lines;
    }

    /** Which hart's TLBs are meant. Nothing, where there is no choice. */
    static List<Line> whose(GuestProcess process) {
        String hart = "hart " + process.current().hartNumber();
        if (!Translation.tlbsServe(process)) {
            return List.of(Line.of("The TLBs of " + hart + " serve another process, and hold no entry of this one."));
        }
        return process.computer().isConcurrent() || process.meter().harts() > 1
                ? List.of(Line.of("These are the TLBs of " + hart + "."))
                : List.of();
    }

    private static List<Line> of(GuestProcess process, String name, Tlb tlb, long misses) {
        Columns table = new Columns(">set", "page", "frame", "flags", "region");
        int used = 0;
        for (int set = 0; set < tlb.shape().sets(); set++) {
            String label = Integer.toString(set);
            for (Tlb.Entry entry : tlb.set(set)) {
                table.row(
                        label,
                        Line.address(entry.page()),
                        hex(entry.pte().frame()),
                        entry.pte().flags(),
                        Line.of(Style.NAME, PageTableView.regionName(process, entry.page() << Page.SHIFT)));
                label = "";
                used++;
            }
        }
        Line heading = Line.of(Style.HEADING, name + " TLB")
                .add(": " + used + " of " + tlb.shape().entries() + " entries in use, in "
                        + Numbers.count(tlb.shape().sets(), "set") + " of "
                        + Numbers.count(tlb.shape().ways(), "way")
                        + "; " + Numbers.grouped(misses) + (misses == 1 ? " miss" : " misses") + " so far");
        return Stream.concat(Stream.of(heading), used == 0 ? Stream.empty() : table.lines("  ").stream())
                .toList();
    }
}
