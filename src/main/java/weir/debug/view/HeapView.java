package weir.debug.view;

import static weir.text.Numbers.count;
import static weir.text.Numbers.grouped;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import weir.heap.Allocation;
import weir.heap.Area;
import weir.heap.Block;
import weir.heap.HeapLayout;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.ProgramBreak;
import weir.text.Numbers;

/** The heap's blocks in order, and then where it ends. */
public final class HeapView {
    private static final int MOST_AREAS = 8;

    private final GuestProcess process;
    private final HeapLayout heap;
    private final Columns table =
            new Columns("block", ">header", "payload", ">size", ">requested", "state", "allocated by");

    private HeapView(GuestProcess process, HeapLayout heap) {
        this.process = process;
        this.heap = heap;
    }

    /** The blocks in a range that pass the filter. With no filter, the gaps between them are shown too. */
    public static Screenful of(
            GuestProcess process, HeapLayout heap, long from, long to, @Nullable Predicate<Block> filter, int rows) {
        List<Block> chosen = heap.blocks().overlapping(from, to).stream()
                .filter(block -> filter == null || filter.test(block))
                .toList();
        HeapView view = new HeapView(process, heap);
        List<Line> lines = new ArrayList<>();
        if (chosen.isEmpty()) {
            lines.add(Line.of(heap.blocks().isEmpty() ? "The heap has no blocks." : "No block is like that."));
        } else {
            chosen.stream().limit(rows).forEach(block -> view.row(block, filter == null));
            lines.addAll(view.table.lines(""));
        }
        OptionalLong rest =
                chosen.size() > rows ? OptionalLong.of(chosen.get(rows).address()) : OptionalLong.empty();
        return new Screenful(lines, rest, view.footer(chosen));
    }

    private void row(Block block, boolean withGaps) {
        Area area = heap.areaAt(block.address());
        Block before = heap.blocks().before(block.address());
        if (withGaps && area != null && (before == null || before.end() <= area.start())) {
            gap(area.start(), block.address());
        }
        Allocation held = block.allocation();
        table.row(
                Line.address(block.address()),
                block.walked() || block.headerSize() > 0 ? grouped(block.headerSize()) : "?",
                Line.address(block.payload()),
                block.walked() ? grouped(block.payloadSize()) : "?",
                held == null ? "" : grouped(held.requested()),
                HeapText.state(heap, block),
                HeapText.owner(process.image(), block));
        Block after = heap.blocks().after(block.address());
        if (withGaps && area != null) {
            gap(block.end(), after == null ? area.end() : Math.min(area.end(), after.address()));
        }
    }

    private void gap(long start, long end) {
        if (start < end) {
            table.note(Line.of(Style.FAINT, Numbers.hex(start) + "  (a gap of " + count(end - start, "byte") + ")"));
        }
    }

    private List<Line> footer(List<Block> chosen) {
        List<Line> lines = new ArrayList<>();
        if (!chosen.isEmpty()) {
            lines.addAll(Line.wrap(Line.EMPTY, totals(chosen)));
            lines.addAll(HeapText.provenance(heap));
        }
        lines.addAll(programBreak(process.programBreak()));
        List<Area> others = heap.areas().stream()
                .filter(area -> area.kind() != Area.Kind.BREAK)
                .toList();
        for (Area area : others.subList(0, Math.min(others.size(), MOST_AREAS))) {
            int blocks = heap.blocks().overlapping(area.start(), area.end()).size();
            lines.add(HeapText.title(area).add(", with " + count(blocks, "block") + "."));
        }
        if (others.size() > MOST_AREAS) {
            lines.add(Line.of(Style.FAINT, "... " + count(others.size() - MOST_AREAS, "more mapping") + "; see maps"));
        }
        return lines;
    }

    private String totals(List<Block> blocks) {
        String scope = blocks.size() == heap.blocks().size()
                ? ""
                : grouped(blocks.size()) + " of " + count(heap.blocks().size(), "block") + ": ";
        if (blocks.stream().noneMatch(Block::walked)) {
            return scope + total(blocks, true) + " used.";
        }
        return scope + total(blocks, true) + " used, " + total(blocks, false) + " free, and "
                + count(blocks.stream().mapToLong(Block::headerSize).sum(), "byte") + " of headers.";
    }

    private static String total(List<Block> blocks, boolean used) {
        List<Block> some = blocks.stream().filter(block -> block.used() == used).toList();
        return count(some.size(), "block") + " ("
                + count(some.stream().mapToLong(Block::payloadSize).sum(), "byte") + ")";
    }

    static List<Line> programBreak(ProgramBreak heap) {
        Line where = Line.of("The break is at ").add(Line.address(heap.current()));
        if (heap.current() == heap.start()) {
            return List.of(where.add(", where the heap starts: it is empty."));
        }
        long spare = heap.pagesEnd() - heap.current();
        return List.of(
                where.add(", " + count(heap.current() - heap.start(), "byte") + " above the heap's start."),
                spare == 0
                        ? Line.of("That is a page boundary, so there is no no man's land.")
                        : Line.of("No man's land runs from there to ")
                                .add(Line.address(heap.pagesEnd()))
                                .add(": " + count(spare, "byte") + " that are mapped, but not the program's."));
    }
}
