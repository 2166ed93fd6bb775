package weir.image;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which source line each instruction came from.
 *
 * @param rows in address order, none overlapping
 */
public record LineTable(List<Row> rows) {
    public static final LineTable EMPTY = new LineTable(List.of());

    /**
     * The code from {@code start} up to {@code end}.
     *
     * @param statement whether a debugger should stop here; an optimiser's stray instructions are not statements
     */
    public record Row(long start, long end, SourceLine line, boolean statement) {}

    public @Nullable Row rowAt(long address) {
        int low = 0;
        int high = rows.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            Row row = rows.get(middle);
            if (address < row.start()) {
                high = middle - 1;
            } else if (address >= row.end()) {
                low = middle + 1;
            } else {
                return row;
            }
        }
        return null;
    }

    public @Nullable SourceLine lineAt(long address) {
        Row row = rowAt(address);
        return row == null ? null : row.line();
    }
}
