package weir.debug.expr;

import java.util.List;
import weir.text.UserError;

/** Turns text into expressions, and keeps the values that they can refer back to. */
public final class Evaluator {
    private final Scope scope;
    private final Store store;
    private boolean mayAssign = true;

    public Evaluator(Scope scope) {
        this.scope = scope;
        this.store = new Store(scope);
    }

    public Expression compile(String text) {
        return compile(text, scope.register(Scope.PC));
    }

    /** An expression that will be evaluated again and again, and so must change nothing. */
    public Expression compileQuery(String text, long pc) {
        Expression expression = compile(text, pc);
        if (expression.assigns()) {
            throw new UserError(expression.text() + " would change the program; to compare, write ==");
        }
        return expression;
    }

    /** The pc says which function's names the user has in mind. */
    private Expression compile(String text, long pc) {
        Expression expression =
                new Compiler(store, new Names(scope.process().image(), store, pc)).compile(text.strip());
        if (expression.assigns() && !mayAssign) {
            throw new UserError(expression.text() + " is an assignment, and these commands only look");
        }
        return expression;
    }

    public void forbidAssignments() {
        mayAssign = false;
    }

    /** Adds the value to the history, and returns the number by which {@code $1} and the like find it. */
    public int remember(Value.Known value) {
        return store.remember(value);
    }

    /** Every name that may follow a {@code $}. */
    public List<String> dollarNames() {
        return Names.dollarNames(store);
    }
}
