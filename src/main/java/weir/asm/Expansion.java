package weir.asm;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weir.asm.syntax.Characters;
import weir.asm.syntax.Statement;
import weir.asm.syntax.StatementReader;

/** The body of a macro, {@code .rept} or {@code .irp}, made into statements one at a time as they are read. */
final class Expansion implements Input.Source {
    /** A statement keeps its column, for the sake of messages, unless it was far along a long line. */
    private static final int MOST_INDENT = 80;

    private final List<Statement> body;
    private final long rounds;
    private final List<Map<String, String>> arguments;
    private final long serial;
    private final Budget budget;
    private long position;
    private @Nullable StatementReader substituted;

    private Expansion(
            List<Statement> body, long rounds, List<Map<String, String>> arguments, long serial, Budget budget) {
        budget.foresee(rounds);
        budget.foresee(rounds * body.size());
        this.body = body;
        this.rounds = rounds;
        this.arguments = arguments;
        this.serial = serial;
        this.budget = budget;
    }

    static Expansion repeated(List<Statement> body, long count, Budget budget) {
        return new Expansion(body, count, List.of(), 0, budget);
    }

    /** The body once for each set of arguments, with {@code serial} for {@code \@}. */
    static Expansion withArguments(List<Statement> body, List<Map<String, String>> sets, long serial, Budget budget) {
        return new Expansion(body, sets.size(), sets, serial, budget);
    }

    @Override
    public @Nullable Statement next() {
        Statement next = substituted == null ? null : substituted.next();
        while (next == null && position < rounds * body.size()) {
            int round = (int) (position / body.size());
            next = body.get((int) (position++ % body.size()));
            if (!arguments.isEmpty() && next.text().indexOf('\\') >= 0) {
                // An argument can make a label or several statements, so the text is read afresh.
                String text = substitute(next.text(), arguments.get(round));
                budget.spendText(next.text().length() + text.length());
                substituted = new StatementReader(" ".repeat(Math.min(next.column(), MOST_INDENT)) + text, next.line());
                next = substituted.next();
            }
        }
        return next;
    }

    /** Replaces {@code \name} and {@code \@}, and removes {@code \()}, which only ends a name. */
    private String substitute(String text, Map<String, String> values) {
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (int slash = text.indexOf('\\'); slash >= 0; slash = text.indexOf('\\', done)) {
            result.append(text, done, slash);
            if (text.startsWith("@", slash + 1)) {
                result.append(serial);
                done = slash + 2;
            } else if (text.startsWith("()", slash + 1)) {
                done = slash + 3;
            } else {
                done = Characters.endOfName(text, slash + 1);
                String value = values.get(text.substring(slash + 1, done));
                result.append(value == null ? text.substring(slash, done) : value);
            }
            Budget.checkExpandedLine(result.length());
        }
        return result.append(text, done, text.length()).toString();
    }
}
