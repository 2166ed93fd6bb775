package weir.asm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import weir.asm.syntax.Expression;
import weir.asm.syntax.Problem;

/**
 * Works formulas out as far as is possible so far. While the file is being read, two labels have a distance only if
 * nothing of unknown size lies between them; once it is laid out, any two in one section have.
 */
final class Evaluator {
    /** A level of nesting is two steps: an operator, and a prefix or a symbol that leads to the next expression. */
    private static final int DEPTH_LIMIT = 2 * (Expression.NESTING_LIMIT + 1);

    private final Budget budget;
    private boolean reading = true;
    /** Goes up whenever a remembered value may have gone stale. */
    private long epoch;

    Evaluator(Budget budget) {
        this.budget = budget;
    }

    /** Says that a symbol which formulas may already mention is about to be defined. */
    void symbolArrived() {
        epoch++;
    }

    /** Says that every fragment has just been given an offset. */
    void layoutChanged() {
        reading = false;
        epoch++;
    }

    /** The formula's value; null if it has none so far, in which case {@link #value} says why. */
    @Nullable
    Value attempt(Formula formula) {
        try {
            return value(formula);
        } catch (Problem problem) {
            if (problem.isFatal()) {
                throw problem;
            }
            return null;
        }
    }

    /** The formula's number, if it has one so far. */
    @Nullable
    Long attemptConstant(Formula formula) {
        Value value = attempt(formula);
        return value == null || !value.isConstant() ? null : value.constant();
    }

    Value value(Formula formula) {

        try {
            return evaluate(formula.argument().value(), formula, 0);
        } catch (Problem problem) {
            throw problem.movedBy(formula.argument().at());
        }
    }

    /** What a use of the symbol stands for: a constant, or the symbol itself if it is an address. */
    Value value(SourceSymbol symbol) {

        return resolve(symbol, 0);
    }

    static void checkDepth(int depth) {
        if (depth > DEPTH_LIMIT) {
            throw tooDeep();
        }
    }

    static Problem tooDeep() {
        return new Problem(
                "expressions nest deeper than the limit of " + Expression.NESTING_LIMIT,
                "Define each symbol before those that use it, and none in terms of itself.");
    }

    private Value evaluate(Expression expression, Formula scope, int depth) {
        checkDepth(depth);
        if (expression instanceof Expression.Literal literal) {
            return Value.of(literal.value());
        }
        if (expression instanceof Expression.Prefixed prefixed) {
            Value value = evaluate(prefixed.operand(), scope, depth + 1);
            for (int i = prefixed.operators().length() - 1; i >= 0; i--) {
                value = prefix(prefixed.operators().charAt(i), value);
            }
            return value;
        }
        if (expression instanceof Expression.Chain chain) {
            Value value = evaluate(chain.operands().get(0), scope, depth + 1);
            for (int i = 0; i < chain.operators().size(); i++) {
                Value right = evaluate(chain.operands().get(i + 1), scope, depth + 1);
                value = combine(value, chain.operators().get(i), right);
            }
            return value;
        }
        return resolve(requireNonNull(scope.meanings().get(Symbols.nameIn(expression))), depth);
    }

    private Value resolve(SourceSymbol symbol, int depth) {
        Formula formula = symbol.formula;
        if (formula == null) {
            Position position = symbol.position;
            boolean isField = position != null
                    && position.section().isStruct()
                    && position.fragment().hasFinalOffset();
            return isField ? Value.of(requireNonNull(position).offset()) : Value.of(symbol);
        }
        if (symbol.value != null && epoch <= symbol.goodUntil) {
            return symbol.value;
        }
        if (symbol.beingEvaluated) {
            throw new Problem(
                    Problem.shown(symbol.name) + " is defined in terms of itself",
                    "Give it a first value before this.");
        }
        // Work that may be done again and again counts as more text: any while reading, and any that fails.
        int length = formula.argument().text().length();
        budget.spendText(reading ? length : 0);
        symbol.beingEvaluated = true;
        try {
            return remember(symbol, evaluate(formula.argument().value(), formula, depth + 1));
        } catch (Problem problem) {
            budget.spendText(length);
            throw problem;
        } finally {
            symbol.beingEvaluated = false;
        }
    }

    /** A symbol that is set to an address becomes a label of its own, so that it can be global or weak by itself. */
    private Value remember(SourceSymbol symbol, Value value) {
        symbol.position = value.position();
        symbol.value = symbol.position == null ? value : Value.of(symbol);
        symbol.goodUntil = reading && (value.isConstant() || symbol.position != null) ? Long.MAX_VALUE : epoch;
        return symbol.value;
    }

    private static Value prefix(char operator, Value value) {
        return switch (operator) {
            case '-' -> value.negated();
            case '~' -> Value.of(~number(value, "~"));
            case '!' -> Value.of(number(value, "!") == 0 ? 1 : 0);
            default -> value;
        };
    }

    private Value combine(Value left, String operator, Value right) {
        return switch (operator) {
            case "+" -> add(left, right);
            case "-" -> add(left, right.negated());
            case "==", "!=", "<>", "<", "<=", ">", ">=" -> Value.of(holds(operator, compare(left, right)) ? -1 : 0);
            default -> Value.of(calculate(number(left, operator), operator, number(right, operator)));
        };
    }

    private int compare(Value left, Value right) {
        return left.isConstant() && right.isConstant()
                ? Long.compare(left.constant(), right.constant())
                : Long.signum(number(add(left, right.negated()), "a comparison"));
    }

    private static boolean holds(String comparison, int order) {
        return switch (comparison) {
            case "==" -> order == 0;
            case "<" -> order < 0;
            case "<=" -> order <= 0;
            case ">" -> order > 0;
            case ">=" -> order >= 0;
            default -> order != 0;
        };
    }

    private static long calculate(long left, String operator, long right) {
        if (right == 0 && (operator.equals("/") || operator.equals("%"))) {
            throw new Problem("division by zero", "Check the value after " + operator + ".");
        }
        boolean shiftsAllOut = Long.compareUnsigned(right, Long.SIZE) >= 0;
        return switch (operator) {
            case "*" -> left * right;
            case "/" -> left / right;
            case "%" -> left % right;
            case "<<" -> shiftsAllOut ? 0 : left << right;
            case ">>" -> shiftsAllOut ? 0 : left >>> right;
            case "|" -> left | right;
            case "&" -> left & right;
            case "^" -> left ^ right;
            case "!" -> left | ~right;
            case "&&" -> left != 0 && right != 0 ? 1 : 0;
            case "||" -> left != 0 || right != 0 ? 1 : 0;
            default -> throw new IllegalArgumentException(operator);
        };
    }

    Value add(Value left, Value right) {
        long constant = left.constant() + right.constant();
        Value first = cancel(constant, left.plus(), right.minus());
        Value second = cancel(0, right.plus(), left.minus());
        if ((first.plus() != null && second.plus() != null) || (first.minus() != null && second.minus() != null)) {
            throw notANumber(left, "adding two of them");
        }
        return cancel(
                first.constant() + second.constant(),
                first.plus() != null ? first.plus() : second.plus(),
                first.minus() != null ? first.minus() : second.minus());
    }

    private Value cancel(long constant, @Nullable SourceSymbol plus, @Nullable SourceSymbol minus) {
        if (plus == minus) {
            return Value.of(constant);
        }
        Position to = plus == null ? null : plus.position;
        Position from = minus == null ? null : minus.position;
        if (to == null
                || from == null
                || to.section() != from.section()
                || !to.section().isMeasured()) {
            return new Value(constant, plus, minus);
        }
        return reading && !to.isRigidWith(from)
                ? new Value(constant, plus, minus)
                : Value.of(constant + to.offset() - from.offset());
    }

    private static long number(Value value, String operation) {
        if (!value.isConstant()) {
            throw notANumber(value, operation);
        }
        return value.constant();
    }

    private static Problem notANumber(Value value, String operation) {
        SourceSymbol symbol = value.culprit();
        String name = Problem.shown(symbol.name);
        return symbol.isDefined()
                ? new Problem(
                        name + " is an address, which is not known yet, so " + operation + " cannot work here",
                        "You can add a constant to an address, or subtract two addresses in one section.")
                : new Problem(name + " is not defined, so " + operation + " cannot work here", "Define it with .equ.");
    }
}
