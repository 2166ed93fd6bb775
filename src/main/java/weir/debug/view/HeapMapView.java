package weir.debug.view;

import static weir.text.Numbers.count;
import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import weir.heap.Area;
import weir.heap.HeapLayout;
import weir.heap.HeapRaster;
import weir.heap.HeapRaster.Cell;
import weir.heap.Stretch.Use;
import weir.memory.Page;
import weir.text.Numbers;

/** A picture of the heap. Each use has its own character as well as its own colour. */
public final class HeapMapView {
    /** The bytes in a cell that make a row a page. */
    public static final long PAGE_ZOOM = Page.SIZE / HeapRaster.COLUMNS;

    private static final long CLOSE_ZOOM = 8;

    /** In the order of the legend. */
    private enum Ink {
        HEADER('H', Style.HEADER_BYTES, "header"),
        PAYLOAD('#', Style.PAYLOAD_BYTES, "payload"),
        PADDING('+', Style.PADDING_BYTES, "padding"),
        FREE('.', Style.FREE_BYTES, "free"),
        NO_MANS_LAND('~', Style.BAD, "no man's land"),
        ABSENT('_', Style.FAINT, "not resident"),
        OTHER('?', Style.OTHER_BYTES, "other"),
        DAMAGED('X', Style.DAMAGED_BYTES, "damaged"),
        BLANK(' ', Style.PLAIN, "");

        final char letter;
        final Style style;
        final String noun;

        Ink(char letter, Style style, String noun) {
            this.letter = letter;
            this.style = style;
            this.noun = noun;
        }

        static Ink of(Use use) {
            return switch (use) {
                case HEADER -> HEADER;
                case PAYLOAD -> PAYLOAD;
                case PADDING -> PADDING;
                case FREE -> FREE;
                case OTHER -> OTHER;
                case NO_MANS_LAND -> NO_MANS_LAND;
            };
        }

        static Ink of(Cell cell) {
            Use use = cell.use();
            return use == null ? BLANK : cell.damaged() ? DAMAGED : cell.resident() ? of(use) : ABSENT;
        }
    }

    private final HeapLayout heap;
    private final List<Line> lines = new ArrayList<>();
    private final Set<Ink> legend = EnumSet.range(Ink.HEADER, Ink.ABSENT);
    private final int margin;

    private HeapMapView(HeapLayout heap) {
        this.heap = heap;
        this.margin = heap.areas().stream()
                .mapToInt(area -> hex(area.end()).length())
                .max()
                .orElse(0);
    }

    /** A row a page, and then a closer look at the first page whose blocks are too small to make out in that. */
    public static Screenful overview(HeapLayout heap, int rows) {
        HeapMapView view = new HeapMapView(heap);
        OptionalLong rest = view.draw(0, Long.MAX_VALUE, PAGE_ZOOM, rows);
        if (rest.isEmpty()) {
            heap.blocks().stream()
                    .filter(block -> block.payloadSize() < 2 * PAGE_ZOOM && block.size() > 0)
                    .findFirst()
                    .ifPresent(block -> view.closeUp(Page.floor(block.address())));
        }
        return view.finish(rest);
    }

    /** The zoom is the bytes in a cell, a power of two. */
    public static Screenful of(HeapLayout heap, long from, long to, long zoom, int rows) {
        HeapMapView view = new HeapMapView(heap);
        return view.finish(view.draw(from, to, zoom, rows));
    }

    private OptionalLong draw(long from, long to, long zoom, int rows) {
        for (Area area : heap.areas()) {
            HeapRaster raster = new HeapRaster(heap, area, zoom, from, to);
            if (raster.hasNext() && lines.size() < rows) {
                lines.add(HeapText.title(area));
                lines.add(ruler(zoom));
                row(raster.next(), zoom);
            }
            while (raster.hasNext()) {
                HeapRaster.Row row = raster.next();
                if (lines.size() >= rows) {
                    return OptionalLong.of(Math.max(row.address(), area.start()));
                }
                row(row, zoom);
            }
        }
        return OptionalLong.empty();
    }

    private void closeUp(long page) {
        lines.add(Line.of("The page at ").add(Line.address(page)).add(", closer"));
        lines.add(ruler(CLOSE_ZOOM));
        for (Area area : heap.areas()) {
            new HeapRaster(heap, area, CLOSE_ZOOM, page, page + Page.SIZE)
                    .forEachRemaining(row -> row(row, CLOSE_ZOOM));
        }
    }

    private Line ruler(long zoom) {
        Line ruler = Line.EMPTY;
        for (int column = 0; column < HeapRaster.COLUMNS; column += HeapRaster.COLUMNS / 4) {
            ruler = ruler.padTo(margin + 2 + column).add(Style.FAINT, "+" + hex(column * zoom));
        }
        return ruler.padTo(margin + HeapRaster.COLUMNS + 4).add(Style.FAINT, Numbers.size(zoom) + " a cell");
    }

    private void row(HeapRaster.Row row, long zoom) {
        Line line = Line.address(row.address()).padTo(margin).add(" |");
        for (List<Ink> run : Runs.of(row.cells().stream().map(Ink::of).toList(), Ink::equals)) {
            Ink ink = run.get(0);
            legend.add(ink);
            line = line.add(ink.style, String.valueOf(ink.letter).repeat(run.size()));
        }
        lines.add(line.add("|").add(Style.FAINT, remark(row, zoom)));
    }

    /** How many rows this one stands for, and what a row that is not resident would hold. */
    private static String remark(HeapRaster.Row row, long zoom) {
        Set<Use> uses = EnumSet.noneOf(Use.class);
        row.cells().stream().filter(cell -> Ink.of(cell) == Ink.ABSENT).forEach(cell -> uses.add(cell.use()));
        String times = row.times() == 1 ? "" : " " + count(row.times(), zoom == PAGE_ZOOM ? "page" : "row");
        String hidden = uses.size() > 2
                ? ""
                : uses.stream().map(use -> " " + Ink.of(use).noun).collect(Collectors.joining(","));
        String both = times + (times.isEmpty() || hidden.isEmpty() ? "" : ",") + hidden;
        return both.length() <= 20 ? both : times;
    }

    private Screenful finish(OptionalLong rest) {
        if (lines.isEmpty()) {
            String nothing = heap.areas().isEmpty() ? "The heap is empty." : "No part of the heap lies there.";
            return new Screenful(List.of(Line.of(nothing)), rest, List.of());
        }
        legend.remove(Ink.BLANK);
        List<Line> keys = legend.stream()
                .map(ink -> Line.of(ink.style, String.valueOf(ink.letter)).add(" " + ink.noun))
                .toList();
        List<Line> footer = new ArrayList<>(Line.fill(Line.EMPTY, keys, "  "));
        footer.add(
                Line.of(Style.FAINT, "A cell that has any byte of a header shows H; any other, what most of it is."));
        footer.addAll(HeapText.provenance(heap));
        return new Screenful(lines, rest, footer);
    }
}
