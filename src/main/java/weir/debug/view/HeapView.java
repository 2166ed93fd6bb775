package weir.debug.view;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.heap.Allocation;
import weir.heap.Block;
import weir.heap.HeapSurvey;
import weir.heap.Request;
import weir.image.Image;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.ProgramBreak;
import weir.machine.explain.Place;
import weir.text.Numbers;

/** The heap's blocks in order, and then where it ends. */
public final class HeapView {
    private static final int FIRST_SHOWN = 30;
    private static final int LAST_SHOWN = 10;

    private HeapView() {}

    /**
     * Unless {@code all} are asked for, a long list loses its middle.
     *
     * @param pending the call to the allocator that the program is in the middle of
     */
    public static List<Line> of(GuestProcess process, HeapSurvey survey, @Nullable Request pending, boolean all) {
        List<Line> lines = new ArrayList<>();
        if (survey.blocks().isEmpty()) {
            lines.add(Line.of("The heap has no blocks."));
        } else {
            lines.addAll(blocks(process.image(), survey.blocks(), all));
            lines.add(totals(survey.blocks()));
            if (!survey.walked()) {
                lines.add(Line.of(
                        "The allocator has no heap_walk, so these are only the blocks that its calls revealed."));
            }
        }
        if (survey.damage() != null) {
            lines.addAll(Line.wrap(
                    Line.of(Style.BAD, pending == null ? "Damaged: " : "Unfinished: "), survey.damage() + "."));
        }
        lines.addAll(programBreak(process.programBreak()));
        if (pending != null) {
            lines.add(Line.of(
                    Style.MARKED, "The program is inside " + pending.text() + ", so the heap may be half changed."));
        }
        return lines;
    }

    private static List<Line> blocks(Image image, List<Block> blocks, boolean all) {
        Columns table = new Columns("block", "payload", ">size", ">requested", "state", "allocated by");
        int hiddenEnd = blocks.size() - LAST_SHOWN;
        for (int i = 0; i < blocks.size(); i++) {
            if (!all && i == FIRST_SHOWN && hiddenEnd > i + 1) {
                table.note(Line.of(
                        Style.FAINT, "... " + Numbers.count(hiddenEnd - i, "more block") + "; heap all shows them"));
                i = hiddenEnd;
            }
            Block block = blocks.get(i);
            Allocation held = block.allocation();
            table.row(
                    Line.address(block.address()),
                    Line.address(block.payload()),
                    Numbers.grouped(block.payloadSize()),
                    held == null ? "" : Numbers.grouped(held.requested()),
                    block.used() ? Line.of("used") : Line.of(Style.GOOD, "free"),
                    held == null ? "" : CodeView.place(Place.users(image, held.callers())));
        }
        return table.lines("");
    }

    private static Line totals(List<Block> blocks) {
        return Line.of(total(blocks, true) + " used, " + total(blocks, false) + " free, and "
                + Numbers.count(blocks.stream().mapToLong(Block::headerSize).sum(), "byte") + " of headers.");
    }

    private static String total(List<Block> blocks, boolean used) {
        List<Block> some = blocks.stream().filter(block -> block.used() == used).toList();
        return Numbers.count(some.size(), "block") + " ("
                + Numbers.count(some.stream().mapToLong(Block::payloadSize).sum(), "byte") + ")";
    }

    static List<Line> programBreak(ProgramBreak heap) {
        Line where = Line.of("The break is at ").add(Line.address(heap.current()));
        if (heap.current() == heap.start()) {
            return List.of(where.add(", where the heap starts: it is empty."));
        }
        long spare = heap.pagesEnd() - heap.current();
        return List.of(
                where.add(", " + Numbers.count(heap.current() - heap.start(), "byte") + " above the heap's start."),
                spare == 0
                        ? Line.of("That is a page boundary, so there is no no man's land.")
                        : Line.of("No man's land runs from there to ")
                                .add(Line.address(heap.pagesEnd()))
                                .add(": " + Numbers.count(spare, "byte") + " that are mapped, but not the program's."));
    }
}
