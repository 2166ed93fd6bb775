package weir.debug.view;

import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import weir.debug.Translation;
import weir.isa.Access;
import weir.isa.Trap;
import weir.kernel.abi.Signals;
import weir.kernel.process.Ending;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.Eviction;
import weir.kernel.vm.FaultOutcome;
import weir.kernel.vm.Mapping;
import weir.kernel.vm.PageFault;
import weir.kernel.vm.Protection;
import weir.kernel.vm.Region;
import weir.kernel.vm.Remedy;
import weir.machine.explain.EventText;
import weir.machine.explain.PageFaultDiagnosis;
import weir.memory.Page;
import weir.mmu.Pte;
import weir.mmu.Sv39;
import weir.mmu.Tlb;
import weir.mmu.Walk;
import weir.text.Numbers;

/** One address on its way through the TLB and the page table, step by step. */
public final class TranslationView {
    private final GuestProcess process;
    private final Translation translation;
    private final long address;
    private final List<Line> lines = new ArrayList<>();

    private TranslationView(GuestProcess process, Translation translation) {
        this.process = process;
        this.translation = translation;
        this.address = translation.address();
    }

    public static List<Line> of(GuestProcess process, Translation translation) {
        TranslationView view = new TranslationView(process, translation);
        view.heading();
        Walk walk = translation.walk();
        if (walk == null) {
            view.section("Address", "is not canonical: bits 63 to 39 must all be copies of bit 38");
        } else {
            view.split();
            view.tlb();
            view.walk(walk);
        }
        view.outcome();
        return view.lines;
    }

    private void heading() {
        Region region = process.space().regions().find(address);
        lines.add(Line.of(
                        "A " + translation.access().noun() + (translation.access() == Access.STORE ? " to " : " from "))
                .add(CodeView.address(process.image(), address))
                .add(
                        region == null
                                ? ", in no region"
                                : ", in the " + region.name() + " (" + Protection.letters(region.protection()) + ")"));
        lines.add(Line.EMPTY);
    }

    private void split() {
        List<Line> bits = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (int level = Sv39.ROOT_LEVEL; level >= 0; level--) {
            int index = Sv39.index(address, level);
            bits.add(Line.of(Style.MARKED, ValueText.digits(index, 1, Sv39.INDEX_BITS)));
            values.add(hex(index) + " = " + index);
        }
        bits.add(Line.of(Style.MARKED, ValueText.digits(Page.offset(address), 1, Page.SHIFT)));
        values.add(hex(Page.offset(address)) + " = " + Page.offset(address));
        Columns table = new Columns("level 2 index", "level 1 index", "level 0 index", "offset");
        table.row(bits.toArray());
        table.row(values.toArray());
        section("Address", table.lines(""));
        lines.add(Line.EMPTY);
    }

    private void tlb() {
        Tlb.Entry evicted = translation.evicted();
        boolean hits = translation.cached() != null;
        section(
                "TLB",
                List.of(Line.of(hits ? Style.GOOD : Style.BAD, hits ? "hit" : "miss")
                        .add(": page " + hex(Page.number(address)) + (hits ? " is" : " is not") + " in set "
                                + translation.set() + " of the "
                                + (translation.access() == Access.FETCH ? "instruction" : "data") + " TLB")
                        .add(hits ? ", so the walk below is skipped" : "")
                        .add(evicted == null ? "" : ", and would evict page " + hex(evicted.page()))));
        section("", TlbView.whose(process));
        lines.add(Line.EMPTY);
    }

    private void walk(Walk walk) {
        Columns table = new Columns(">level", "table", ">index", "entry at", "value", "flags", "leads to");
        for (Walk.Step step : walk.steps()) {
            Pte pte = step.pte();
            Line next = pte.isEmpty()
                    ? Line.of(Style.BAD, "nothing: not valid")
                    : pte.isSwapped()
                            ? Line.of(Style.BAD, "swap slot " + pte.swapSlot() + ": not valid")
                            : Line.of((pte.isTable() ? "table in frame " : "page in frame ") + hex(pte.frame()));
            table.row(
                    step.level(),
                    Line.address(Page.floor(step.slot())),
                    step.index(),
                    Line.address(step.slot()),
                    hex(pte.bits()),
                    pte.flags(),
                    next);
        }
        table.note(Line.of(Style.FAINT, PageTableView.LEGEND));
        section("Walk", table.lines(""));
        lines.add(Line.EMPTY);
    }

    private void outcome() {
        translation
                .physicalAddress()
                .ifPresent(physical -> section(
                        "Physical",
                        List.of(Line.of(Style.MARKED, hex(physical))
                                .add(" = frame " + hex(Page.number(physical)) + ", offset "
                                        + hex(Page.offset(physical))))));
        String sharing = PageTableView.sharing(process, address);
        if (!sharing.isEmpty()) {
            section("Sharing", sharing);
        }
        if (translation.fault() instanceof FaultOutcome.Fatal fatal) {
            Trap trap = new Trap(Trap.Kind.PAGE_FAULT, translation.access(), address, 1);
            Ending.Faulted fault = new Ending.Faulted(trap, fatal);
            section(
                    "Fault",
                    List.of(Line.of(Style.BAD, "fatal")
                            .add(": the program would be killed by " + Signals.name(fault.signal()))));
            PageFaultDiagnosis.reasons(process, fault).forEach(reason -> section("", reason));
            return;
        }
        PageFault repair = translation.repair();
        if (repair != null) {
            section(
                    "Fault",
                    (repair.remedy().isMajor() ? "major" : repair.remedy() == Remedy.COPY ? "copy on write" : "minor")
                            + ": the kernel would " + (repair.outcome().growsStack() ? "grow the stack, " : "")
                            + deed(repair.remedy()) + " and try again");
            if (repair.eviction() != null) {
                section("Evicts", victim(repair.eviction()));
            }
        }
        section("Cost", cost());
    }

    private static String deed(Remedy remedy) {
        return switch (remedy) {
            case FILL -> "give the page a frame";
            case SHARE -> "map the frame that the shared memory already has";
            case COPY -> "copy the page to a frame of its own";
            case REUSE -> "make the page writable, as nobody else is left on its frame,";
            case SWAP_IN -> "read the page from swap";
            case COPY_FROM_SWAP -> "read a copy of the page from swap, for this process alone,";
        };
    }

    private String victim(Eviction eviction) {
        Mapping mapping = eviction.mapping();
        String text = EventText.of(eviction) + ", from frame " + hex(eviction.frame());
        for (GuestProcess owner : process.computer().processes()) {
            if (mapping != null && !owner.isZombie() && owner.pageTable().root() == mapping.root()) {
                text += ", in the " + PageTableView.regionName(owner, mapping.address())
                        + (owner == process ? "" : " of process " + owner.id());
            }
        }
        return text;
    }

    private String cost() {
        if (translation.tableReads() == 0) {
            return "nothing beyond the instruction itself";
        }
        String reads = Numbers.count(translation.tableReads(), "page-table read");
        return Numbers.count(translation.walkCycles() + translation.faultCycles(), "extra cycle")
                + (translation.fault() == null
                        ? ", for " + reads
                        : ": " + Numbers.grouped(translation.faultCycles()) + " for the fault, and "
                                + Numbers.grouped(translation.walkCycles()) + " for " + reads
                                + (translation.cached() == null ? " in two walks" : ""));
    }

    private void section(String title, String text) {
        lines.addAll(Line.wrap(margin(title), text));
    }

    private void section(String title, List<Line> body) {
        for (int i = 0; i < body.size(); i++) {
            lines.add(margin(i == 0 ? title : "").add(body.get(i)));
        }
    }

    private static Line margin(String title) {
        return Line.of(Style.HEADING, title).padTo(10);
    }
}
