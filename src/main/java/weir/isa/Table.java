package weir.isa;

import java.util.ArrayList;
import java.util.List;
import weir.text.Resources;
import weir.text.Split;

/** The format of the files in {@code isa/}: a row a line, two or more spaces between columns, # for comments. */
final class Table {
    private Table() {}

    static List<List<String>> rows(String file, int columns) {
        List<List<String>> rows = new ArrayList<>();
        for (String line : Split.on("\n", Resources.text(file))) {
            if (line.startsWith("#")) {
                continue;
            }
            List<String> row = Split.on("  ", line);
            if (row.size() != columns) {
                throw new IllegalArgumentException(file + ": expected " + columns + " columns in: " + line);
            }
            rows.add(row);
        }
        return rows;
    }

    /** A column of operands, where - stands for none. */
    static List<String> operands(String column) {
        return column.equals("-") ? List.of() : List.copyOf(Split.on(",", column));
    }
}
