package weir.asm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.asm.syntax.Expression;
import weir.asm.syntax.Problem;
import weir.asm.syntax.Statement;
import weir.asm.syntax.StatementReader;
import weir.image.SourceFile;

/** Where statements come from: a stack of files, macro calls and repetitions, so that nesting needs no recursion. */
final class Input {
    /** A file or an expansion that is being read. */
    interface Source {
        /** Null at the end. */
        @Nullable
        Statement next();
    }

    private record FileSource(StatementReader reader) implements Source {
        @Override
        public @Nullable Statement next() {
            return reader.next();
        }
    }

    /** A source, with the macro call that it is part of and the number of conditions that were open at its start. */
    private record Frame(Source source, Place.@Nullable Call call, int conditions) {}

    private final Deque<Frame> frames = new ArrayDeque<>();
    private final SourceFiles files;
    private final Conditions conditions;
    private final Budget budget;

    Input(SourceFiles files, Conditions conditions, Budget budget) {
        this.files = files;
        this.conditions = conditions;
        this.budget = budget;
    }

    void open(SourceFile file) {
        push(new FileSource(new StatementReader(file, files)), call());
    }

    void push(Source source, Place.@Nullable Call call) {
        if (frames.size() > Expression.NESTING_LIMIT) {
            throw Problem.fatal(
                    "macros and included files nest deeper than the limit of " + Expression.NESTING_LIMIT,
                    "A macro that calls itself needs an .if to stop it, and a file must not include itself.");
        }
        frames.push(new Frame(source, call, conditions.depth()));
    }

    /** The macro call that the last statement came from. */
    Place.@Nullable Call call() {
        return frames.isEmpty() ? null : frames.peek().call();
    }

    /** Null when everything has been read. */
    @Nullable
    Statement next() {
        while (!frames.isEmpty()) {
            Statement statement = nextInFrame();
            if (statement != null) {
                return statement;
            }
            conditions.expectClosedDownTo(frames.pop().conditions());
        }
        return null;
    }

    private @Nullable Statement nextInFrame() {
        Statement statement = frames.element().source().next();
        budget.spendStatement(statement == null ? 0 : statement.text().length());
        return statement;
    }

    /** Takes the statements up to the directive that closes the block just opened, past any like blocks inside. */
    List<Statement> block(Statement opening, Directive closer) {
        List<Statement> body = new ArrayList<>();
        int depth = 1;
        for (Statement statement = nextInFrame(); statement != null; statement = nextInFrame()) {
            Directive directive = Directive.named(statement.keyword());
            if (directive != null && directive.closer() == closer) {
                depth++;
            } else if (directive == closer && --depth == 0) {
                return body;
            }
            body.add(statement);
        }
        String advice = "End the block with " + closer.spelling() + ".";
        for (Statement statement : body) {
            if (statement.keyword().equals(".end_macro")) {
                advice = "Change .end_macro, which is RARS's, to .endm on line "
                        + statement.line().number() + ".";
                break;
            }
        }
        throw Problem.fatal("no " + closer.spelling() + " closes this " + opening.keyword(), advice);
    }

    /** Leaves the innermost macro or repetition, for {@code .exitm}. */
    void leaveExpansion() {
        if (frames.element().source() instanceof FileSource) {
            throw new Problem(".exitm is outside any macro", "To stop reading a file, use .end.");
        }
        conditions.abandonDownTo(frames.pop().conditions());
    }

    /** Drops all that is unread, for {@code .end}. */
    void close() {
        frames.clear();
    }
}
