package weir.asm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import weir.asm.syntax.Characters;
import weir.asm.syntax.Literals;
import weir.asm.syntax.Problem;
import weir.asm.syntax.Statement;
import weir.asm.syntax.Words;

/** The directives that make more text to read: macros, repetitions and included files. */
final class Macros {
    private final Unit unit;
    private final Input input;
    private final Map<String, Macro> defined = new HashMap<>();
    private long calls;

    Macros(Unit unit, Input input) {
        this.unit = unit;
        this.input = input;
    }

    Set<String> names() {
        return defined.keySet();
    }

    /** Starts to expand the macro that the statement calls; false if it calls none. */
    boolean call(Statement statement) {
        Macro macro = defined.get(statement.keyword());
        if (macro == null) {
            return false;
        }
        unit.budget.spendText(macro.definedAt().statement().text().length());
        List<Map<String, String>> arguments = List.of(macro.bind(statement));
        input.push(
                Expansion.withArguments(macro.body(), arguments, calls++, unit.budget),
                new Place.Call(macro.name(), unit.place(), unit.place().line()));
        return true;
    }

    void run(Directive directive, Statement statement) {
        switch (directive) {
            case MACRO -> define(Macro.define(unit.place(), input.block(statement, Directive.ENDM)));
            case PURGEM -> purge(statement);
            case EXITM -> input.leaveExpansion();
            case REPT -> repeat(input.block(statement, Directive.ENDR));
            case IRP, IRPC -> iterate(statement, input.block(statement, Directive.ENDR), directive == Directive.IRPC);
            case INCLUDE ->
                input.open(unit.files.include(
                        Unit.string(unit.argument("\"FILE\"")), statement.line().file()));
            case END -> input.close();
            default ->
                throw new Problem(
                        statement.keyword() + " closes nothing",
                        ".endm closes a .macro, and .endr closes a .rept, .irp or .irpc.");
        }
    }

    private void define(Macro macro) {
        String keyword = macro.name().toLowerCase(Locale.ROOT);
        if (Directive.named(keyword) != null) {
            throw new Problem(keyword + " is a directive", "Give the macro another name.");
        }
        Macro earlier = defined.putIfAbsent(keyword, macro);
        if (earlier != null) {
            throw new Problem(
                    "the macro " + Problem.shown(macro.name()) + " is already defined, at "
                            + earlier.definedAt().statement().line(),
                    "Rename one, or remove the first with .purgem.");
        }
    }

    private void purge(Statement statement) {
        for (String name : Words.of(statement.operands())) {
            if (defined.remove(name.toLowerCase(Locale.ROOT)) == null) {
                unit.warn(new Problem(statement.operandsAt(), "there is no macro " + Problem.shown(name), ""));
            }
        }
    }

    private void repeat(List<Statement> body) {
        long count = unit.count(unit.argument("COUNT"));
        unit.budget.foresee((long) (count * leastStatements(body)));
        input.push(Expansion.repeated(body, count, unit.budget), input.call());
    }

    /** Multiplies out the inner repetitions that are plain to see, so that a vast nest is refused before it starts. */
    private static double leastStatements(List<Statement> body) {
        Deque<Double> outer = new ArrayDeque<>();
        double times = 1;
        double total = 0;
        for (Statement statement : body) {
            Directive directive = Directive.named(statement.keyword());
            if (directive == Directive.EXITM || (directive != null && directive.group == Directive.Group.CONDITION)) {
                break;
            } else if (directive == Directive.ENDR && !outer.isEmpty()) {
                times = outer.pop();
            } else if (directive != null && directive.closer() != null) {
                outer.push(times);
                String count = statement.operands();
                boolean plain = directive == Directive.REPT && Characters.isNumeral(count) && !count.startsWith("0");
                times *= plain ? Double.parseDouble(count) : 0;
            }
            total += times;
        }
        return total;
    }

    private void iterate(Statement statement, List<Statement> body, boolean byCharacter) {
        Macro.Cursor operands = new Macro.Cursor(statement.operands());
        String name = operands.name();
        if (name.isEmpty()) {
            throw unit.usage("NAME, VALUES");
        }
        Budget.checkExpandedLine(statement.text().length());
        operands.skipSeparator();
        List<Map<String, String>> rounds = new ArrayList<>();
        if (operands.atEnd()) {
            rounds.add(Map.of(name, ""));
        } else if (byCharacter) {
            String text = operands.rest();
            text = Literals.isString(text) ? text.substring(1, text.length() - 1) : text.replace(" ", "");
            for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
                rounds.add(Map.of(name, Character.toString(text.codePointAt(i))));
            }
        }
        for (; !operands.atEnd(); operands.skipSeparator()) {
            rounds.add(Map.of(name, operands.argument()));
        }
        input.push(Expansion.withArguments(body, rounds, calls, unit.budget), input.call());
    }
}
