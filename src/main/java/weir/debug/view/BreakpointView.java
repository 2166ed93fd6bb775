package weir.debug.view;

import java.util.List;
import java.util.Locale;
import weir.debug.Breakpoint;
import weir.debug.Trigger;
import weir.debug.expr.Expression;
import weir.image.Image;
import weir.text.Numbers;

/** Breakpoints, watchpoints and catchpoints, one at a time or as a table. */
public final class BreakpointView {
    private BreakpointView() {}

    /** As in {@code Temporary breakpoint 2}. */
    public static String title(Breakpoint breakpoint) {
        String kind = kind(breakpoint);
        return Character.toUpperCase(kind.charAt(0)) + kind.substring(1) + " " + breakpoint.number();
    }

    private static String kind(Breakpoint breakpoint) {
        return (breakpoint.isTemporary() ? "temporary " : "")
                + breakpoint.trigger().kind().name().toLowerCase(Locale.ROOT);
    }

    public static Line created(Image image, Breakpoint breakpoint) {
        boolean isPlace = breakpoint.trigger().kind() == Trigger.Kind.BREAKPOINT;
        return Line.of(Style.HEADING, title(breakpoint)).add((isPlace ? " at " : ": ") + what(image, breakpoint));
    }

    private static String what(Image image, Breakpoint breakpoint) {
        return breakpoint.trigger().describe(image)
                + (breakpoint.thread().isEmpty()
                        ? ""
                        : ", in thread " + breakpoint.thread().getAsInt() + " only");
    }

    public static List<Line> table(Image image, List<Breakpoint> breakpoints) {
        Columns table = new Columns(">num", "type", "enabled", ">hits", "what");
        for (Breakpoint each : breakpoints) {
            table.row(
                    each.number(),
                    kind(each),
                    each.isEnabled() ? "yes" : "no",
                    Numbers.grouped(each.hits()),
                    what(image, each));
            Expression condition = each.condition();
            if (condition != null) {
                table.note(Line.of("       only if " + condition.text()));
            }
            if (each.toIgnore() > 0) {
                table.note(Line.of("       ignores the next " + Numbers.count(each.toIgnore(), "hit")));
            }
        }
        return table.lines("");
    }
}
