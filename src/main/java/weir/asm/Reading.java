package weir.asm;

import java.util.List;
import weir.asm.syntax.Argument;
import weir.asm.syntax.Characters;
import weir.asm.syntax.Problem;
import weir.asm.syntax.Statement;
import weir.asm.syntax.StatementReader;
import weir.asm.syntax.Words;
import weir.image.SourceFile;
import weir.image.SourceLine;
import weir.text.Printable;
import weir.text.UserError;

/** The one pass over a file's text, which hands each statement to the part that carries it out. */
final class Reading {
    private final Unit unit;
    private final Conditions conditions;
    private final Input input;
    private final Macros macros;
    private final SectionDirectives sections;
    private final Data data;
    private final Spacing spacing;
    private final SymbolDirectives symbols;
    private final Instructions instructions;

    Reading(Unit unit) {
        this.unit = unit;
        conditions = new Conditions(unit);
        input = new Input(unit.files, conditions, unit.budget);
        macros = new Macros(unit, input);
        sections = new SectionDirectives(unit);
        data = new Data(unit);
        spacing = new Spacing(unit);
        symbols = new SymbolDirectives(unit, spacing);
        instructions = new Instructions(unit);
    }

    void define(String name, String value) {
        String text = name + "=" + value;
        StatementReader reader = new StatementReader(text, new SourceLine(SourceFile.of("--define", text), 1));
        Statement statement = reader.next();
        if (statement == null
                || Characters.endOfName(text, 0) != name.length()
                || name.isEmpty()
                || reader.next() != null) {
            throw new UserError("--define " + Problem.shown(text) + ": write a symbol's name, = and one expression");
        }
        carryOut(statement);
    }

    void read(SourceFile source) {
        input.open(source);
        for (Statement next = input.next(); next != null && !unit.diagnostics.hasStopped(); next = input.next()) {
            carryOut(next);
        }
    }

    /** Whether there is anything to lay out. */
    boolean finish() {
        if (!unit.hasBegun() || unit.diagnostics.hasStopped()) {
            return false;
        }
        spacing.finishCode();
        return true;
    }

    void settleSymbols() {
        symbols.settle();
    }

    private void carryOut(Statement statement) {
        unit.moveTo(statement, input.call());
        try {
            Directive directive = statement.isAssignment() ? null : Directive.named(statement.keyword());
            if (directive != null && directive.group == Directive.Group.CONDITION) {
                conditions.run(directive, statement);
            } else if (!conditions.isSkipping()) {
                if (directive == null) {
                    run(statement);
                } else {
                    run(directive, statement);
                }
            }
        } catch (Problem problem) {
            unit.diagnostics.error(unit.place(), problem);
        }
    }

    private void run(Statement statement) {
        checkCharacters(statement);
        if (statement.isLabel()) {
            symbols.label(statement);
        } else if (statement.isAssignment()) {
            symbols.assign(statement);
        } else if (!macros.call(statement) && !instructions.assemble(statement)) {
            throw Advice.unknown(statement, macros.names());
        }
    }

    private void run(Directive directive, Statement statement) {
        boolean makesBytes = directive.group == Directive.Group.DATA || directive.group == Directive.Group.SPACING;
        if (directive.group == Directive.Group.IGNORED
                || (makesBytes && !unit.sections.section().isMeasured())) {
            return;
        }
        checkCharacters(statement);
        switch (directive.group) {
            case MACRO -> macros.run(directive, statement);
            case SECTION -> sections.run(directive, statement);
            case DATA -> data.run(directive, statement);
            case SPACING -> spacing.run(directive);
            case SYMBOL -> symbols.run(directive, statement);
            case LINE -> {
                unit.lines.run(directive, statement);
                if (unit.keepsDebugSections) {
                    defineView(Words.of(statement.operands()));
                }
            }
            case CODE -> instructions.run(directive, statement);
            default -> report(directive, statement);
        }
    }

    /** GCC's {@code .loc ... view .LVU3} numbers the rows at one address. Its tables name the symbol; no reader here uses it. */
    private void defineView(List<String> words) {
        int at = words.indexOf("view") + 1;
        if (at > 0 && at < words.size() && words.get(at).startsWith(".L")) {
            define(words.get(at), "0");
        }
    }

    private void checkCharacters(Statement statement) {
        statement.checkCharacters();
        int at = statement.falseEscapeAt();
        if (at >= 0) {
            char letter = statement.text().charAt(at + 2);
            unit.warn(new Problem(
                    at,
                    "in GNU as, '\\" + letter + "' is just '" + letter + "', which is " + (int) letter,
                    "Write the character's number instead."));
        }
    }

    private void report(Directive directive, Statement statement) {
        List<Argument> arguments = unit.arguments(0, 1, "\"MESSAGE\"");
        String message = arguments.isEmpty()
                ? statement.keyword() + " was reached"
                : Printable.of(Unit.string(arguments.get(0)));
        switch (directive) {
            case ERROR -> throw new Problem(message, "");
            case WARNING -> unit.warn(new Problem(message, ""));
            default -> unit.diagnostics.note(unit.place(), message);
        }
    }
}
