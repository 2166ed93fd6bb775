package weir.heap;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import weir.heap.Stretch.Use;
import weir.memory.Page;

/**
 * Cuts an area into rows of equal cells, for a picture. Rows that are alike come as one, and the work grows with the
 * blocks and the resident pages, not with the size of the area.
 */
public final class HeapRaster implements Iterator<HeapRaster.Row> {
    public static final int COLUMNS = 64;

    /**
     * One cell.
     *
     * @param use a header if it has any byte of one, and otherwise what most of it is; null outside the area
     * @param resident whether any of it has a frame
     * @param damaged whether it has any byte of the first bad block's header
     */
    public record Cell(@Nullable Use use, boolean resident, boolean damaged) {}

    /** The same cells so many times, from the address on. */
    public record Row(long address, long times, List<Cell> cells) {}

    private final HeapLayout heap;
    private final List<Stretch> stretches;
    private final long zoom;
    private final long rowSize;
    private final long end;
    private long address;
    private int current;

    /** The zoom is the bytes in a cell, a power of two. The range is widened to whole rows. */
    public HeapRaster(HeapLayout heap, Area area, long zoom, long from, long to) {
        long areaEnd = area.kind() == Area.Kind.BREAK ? Page.ceiling(area.end()) : area.end();
        long start = Math.max(from, area.start());
        this.heap = heap;
        this.zoom = zoom;
        this.rowSize = zoom * COLUMNS;
        this.end = Math.min(to, areaEnd);
        this.address = start < end ? start & -rowSize : end;
        this.stretches = hasNext() ? heap.stretches(area) : List.of();
    }

    @Override
    public boolean hasNext() {
        return address < end;
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        long first = address;
        List<Cell> cells = cells();
        do {
            address = Math.max(address + rowSize, nextChange() & -rowSize);
        } while (hasNext() && cells().equals(cells));
        return new Row(first, (address - first) / rowSize, cells);
    }

    /** Up to here all is as it is at the current address. */
    private long nextChange() {
        Stretch stretch = stretches.get(current);
        long page = Page.floor(address);
        if (stretch.start() > address || stretch.use() == Use.HEADER || isDamaged(address, address + rowSize)) {
            return address;
        }
        Long residency = heap.resident().contains(page)
                ? Long.valueOf(page + Page.SIZE)
                : heap.resident().higher(page);
        return Math.min(Math.min(stretch.end(), end), residency == null ? end : residency);
    }

    private List<Cell> cells() {
        while (stretches.get(current).end() <= address) {
            current++;
        }
        List<Cell> cells = new ArrayList<>();
        int first = current;
        for (long start = address; cells.size() < COLUMNS; start += zoom) {
            while (first < stretches.size() && stretches.get(first).end() <= start) {
                first++;
            }
            Long resident = heap.resident().ceiling(Page.floor(start));
            cells.add(new Cell(
                    use(first, start, start + zoom),
                    resident != null && resident < start + zoom,
                    isDamaged(start, start + zoom)));
        }
        return cells;
    }

    private @Nullable Use use(int first, long start, long stop) {
        long[] bytes = new long[Use.values().length];
        Use most = null;
        for (int i = first; i < stretches.size() && stretches.get(i).start() < stop; i++) {
            Stretch stretch = stretches.get(i);
            if (stretch.use() == Use.HEADER) {
                return Use.HEADER;
            }
            bytes[stretch.use().ordinal()] += Math.min(stop, stretch.end()) - Math.max(start, stretch.start());
            if (most == null || bytes[stretch.use().ordinal()] > bytes[most.ordinal()]) {
                most = stretch.use();
            }
        }
        return most;
    }

    private boolean isDamaged(long start, long stop) {
        Damage damage = heap.damage();
        Block bad = damage == null ? null : damage.block();
        return bad != null && bad.address() < stop && start < Math.max(bad.payload(), bad.address() + 1);
    }
}
