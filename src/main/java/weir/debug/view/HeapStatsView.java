package weir.debug.view;

import static weir.text.Numbers.count;
import static weir.text.Numbers.grouped;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import weir.heap.Block;
import weir.heap.HeapLayout;
import weir.heap.HeapStatistics;

/** Where the footprint has gone, and the usual measures of that, each with its definition. */
public final class HeapStatsView {
    private static final int BAR = 20;

    private final HeapStatistics stats;
    private final Columns parts = new Columns("", ">bytes", ">share", "", "");
    private final Columns measures = new Columns("", ">", "");

    private HeapStatsView(HeapStatistics stats) {
        this.stats = stats;
    }

    public static List<Line> of(HeapLayout heap) {
        HeapStatistics stats = HeapStatistics.of(heap);
        if (stats.footprint() == 0) {
            return List.of(Line.of("The heap is empty."));
        }
        HeapStatsView view = new HeapStatsView(stats);
        boolean described = heap.blocks().stream().anyMatch(Block::walked);
        view.parts(described);
        view.measures(described);
        List<Line> lines = new ArrayList<>(view.parts.lines(""));
        lines.add(Line.EMPTY);
        lines.addAll(view.measures.lines(""));
        lines.addAll(HeapText.provenance(heap));
        return lines;
    }

    private void parts(boolean described) {
        part("requested", stats.requested(), Style.PAYLOAD_BYTES, "#", "in " + count(stats.usedBlocks(), "used block"));
        if (described) {
            part("padding", stats.padding(), Style.PADDING_BYTES, "+", "in used blocks, but not asked for");
            part("headers", stats.headers(), Style.HEADER_BYTES, "H", "of used and free blocks");
            part("free", stats.free(), Style.FREE_BYTES, ".", "in " + count(stats.freeBlocks(), "free block"));
        }
        String other = described ? "gaps, and the allocator's own" : "headers, padding and free space alike";
        part("other", stats.footprint() - shown(described), Style.OTHER_BYTES, "?", other);
        parts.row(
                Line.of(Style.HEADING, "footprint"),
                Line.of(Style.HEADING, grouped(stats.footprint())),
                percent(1),
                "",
                Line.of(Style.FAINT, "the heap up to the break, and mappings"));
    }

    private long shown(boolean described) {
        return described ? stats.footprint() - stats.other() : stats.requested();
    }

    private void part(String name, long bytes, Style style, String letter, String meaning) {
        double share = stats.share(bytes);
        Line bar = Line.of(style, letter.repeat((int) Math.ceil(share * BAR)));
        parts.row(name, grouped(bytes), percent(share), bar, Line.of(Style.FAINT, meaning));
    }

    private void measures(boolean described) {
        measure("utilisation", percent(stats.utilisation()), "requested / footprint");
        if (described) {
            measure("overhead", percent(stats.overhead()), "headers / footprint");
            measure(
                    "internal fragmentation",
                    percent(stats.internalFragmentation()),
                    "padding / (requested + padding)");
            measure("external fragmentation", percent(stats.externalFragmentation()), "1 - largest free block / free");
            measure("largest free block", grouped(stats.largestFree()), "bytes, without its header");
        } else {
            measure("fragmentation, overhead", "unknown", "the allocator describes no headers and no free blocks");
        }
    }

    private void measure(String name, String value, String definition) {
        measures.row(name, Line.of(Style.HEADING, value), Line.of(Style.FAINT, definition));
    }

    private static String percent(double ratio) {
        String rounded = String.format(Locale.ROOT, "%.1f%%", 100 * ratio);
        return ratio > 0 && rounded.equals("0.0%") ? "<0.1%" : rounded;
    }
}
