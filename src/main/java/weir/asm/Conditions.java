package weir.asm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import weir.asm.syntax.Argument;
import weir.asm.syntax.Literals;
import weir.asm.syntax.Problem;
import weir.asm.syntax.Statement;
import weir.asm.syntax.Words;

/** The {@code .if} family, which decides what is assembled and what is skipped. */
final class Conditions {
    private static final class Block {
        final Place opening;
        /** Whether the statements now being read count. */
        boolean active;
        /** Whether it is too late for any further arm to count. */
        boolean decided;

        boolean inElse;

        Block(Place opening, boolean decided) {
            this.opening = opening;
            this.decided = decided;
        }
    }

    private final Unit unit;
    private final Deque<Block> open = new ArrayDeque<>();

    Conditions(Unit unit) {
        this.unit = unit;
    }

    boolean isSkipping() {
        return !open.isEmpty() && !open.peek().active;
    }

    int depth() {
        return open.size();
    }

    void abandonDownTo(int depth) {
        while (open.size() > depth) {
            open.pop();
        }
    }

    /** A file or a macro must close the conditions that it opens. */
    void expectClosedDownTo(int depth) {
        while (open.size() > depth) {
            Place opening = open.pop().opening;
            unit.diagnostics.error(
                    opening,
                    new Problem(
                            "no .endif closes this " + opening.statement().keyword(), "End the block with .endif."));
        }
    }

    void run(Directive directive, Statement statement) {
        if (directive.closer() == Directive.ENDIF) {
            open.push(new Block(unit.place(), isSkipping()));
        } else if (open.isEmpty()) {
            throw new Problem("no .if comes before this " + statement.keyword(), "Remove it, or add the .if.");
        }
        Block block = open.element();
        if (directive == Directive.ENDIF) {
            open.pop();
            return;
        }
        if (block.inElse) {
            throw new Problem(statement.keyword() + " comes after this block's .else", "Is an .endif missing?");
        }
        block.inElse = directive == Directive.ELSE;
        boolean eligible = !block.decided;
        // If the test is in error, no arm is taken.
        block.active = false;
        block.decided = true;
        if (eligible) {
            statement.checkCharacters();
            block.active = holds(directive, statement.operands());
            block.decided = block.active;
        }
    }

    private boolean holds(Directive directive, String operands) {
        return switch (directive) {
            case ELSE -> true;
            case IFDEF -> isDefined(operands);
            case IFNDEF -> !isDefined(operands);
            case IFB -> operands.isEmpty();
            case IFNB -> !operands.isEmpty();
            case IFC -> sameText(operands);
            case IFNC -> !sameText(operands);
            case IFEQS -> sameStrings();
            case IFNES -> !sameStrings();
            case IFEQ -> value() == 0;
            case IFLT -> value() < 0;
            case IFLE -> value() <= 0;
            case IFGT -> value() > 0;
            case IFGE -> value() >= 0;
            default -> value() != 0;
        };
    }

    private long value() {
        return unit.constant(unit.argument("CONDITION"));
    }

    private boolean isDefined(String operands) {
        if (Words.of(operands).size() != 1) {
            throw unit.usage("NAME");
        }
        return unit.symbols.isDefined(Literals.unquoted(operands));
    }

    private boolean sameText(String operands) {
        String text = Words.squeezed(operands);
        int comma = Words.nextComma(text, 0);
        if (comma == text.length()) {
            throw unit.usage("TEXT, TEXT");
        }
        return text.substring(0, comma).equals(text.substring(comma + 1));
    }

    private boolean sameStrings() {
        List<Argument> strings = unit.arguments(2, 2, "\"TEXT\", \"TEXT\"");
        return Unit.string(strings.get(0)).equals(Unit.string(strings.get(1)));
    }
}
