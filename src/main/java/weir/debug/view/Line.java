package weir.debug.view;

import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weir.text.Printable;
import weir.text.Split;

/** One line of styled text, which is safe to print. */
public record Line(List<Span> spans) {
    public record Span(Style style, String text) {}

    /** The columns that a view should keep within. */
    public static final int WIDTH = 100;

    public static final Line EMPTY = new Line(List.of());

    public static Line of(String text) {
        return EMPTY.add(text);
    }

    public static Line of(Style style, String text) {
        return EMPTY.add(style, text);
    }

    public static Line address(long address) {
        return of(Style.ADDRESS, hex(address));
    }

    /** Text that has its own line breaks. */
    public static List<Line> all(String text) {
        return text.lines().map(Line::of).toList();
    }

    /** Puts as many of the items on each line as fit. The lines after the first are indented to match its lead. */
    public static List<Line> fill(Line lead, List<Line> items, String gap) {
        List<Line> lines = new ArrayList<>();
        Line line = lead;
        String before = "";
        for (Line item : items) {
            if (!before.isEmpty() && line.width() + gap.length() + item.width() > WIDTH) {
                lines.add(line);
                line = of(" ".repeat(lead.width()));
                before = "";
            }
            line = line.add(before).add(item);
            before = gap;
        }
        lines.add(line);
        return lines;
    }

    /** A paragraph, broken between words. */
    public static List<Line> wrap(Line lead, String text) {
        return fill(lead, Split.on(" ", text).stream().map(Line::of).toList(), " ");
    }

    public Line add(String text) {
        return add(Style.PLAIN, text);
    }

    public Line add(Style style, String text) {
        return text.isEmpty() ? this : add(new Line(List.of(new Span(style, Printable.of(text)))));
    }

    public Line add(Line more) {
        return new Line(Stream.concat(spans.stream(), more.spans.stream()).toList());
    }

    public Line padTo(int width) {
        return add(" ".repeat(Math.max(0, width - width())));
    }

    public int width() {
        return spans.stream().mapToInt(span -> span.text().length()).sum();
    }

    /** Without its styles. */
    @Override
    public String toString() {
        return spans.stream().map(Span::text).collect(Collectors.joining());
    }
}
