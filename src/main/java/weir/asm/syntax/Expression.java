package weir.asm.syntax;

import java.util.List;

/** An expression as it was written. Its names mean nothing yet, so one tree serves every place where it recurs. */
public sealed interface Expression {
    /** How deep parentheses, macros and included files may each nest. */
    int NESTING_LIMIT = 200;

    record Literal(long value) implements Expression {}

    /** A symbol, a register, {@code .} for the current place, or a numeric label such as {@code 1f}. */
    record Name(String name) implements Expression {}

    /** A string. Where a value is wanted, it is the name of a symbol. */
    @SuppressWarnings("ArrayRecordComponent") // Expressions are never compared.
    record Text(byte[] bytes) implements Expression {}

    /** One or more of {@code - + ~ !} before an operand, the outermost first. */
    record Prefixed(String operators, Expression operand) implements Expression {}

    /** Operands joined by operators of equal precedence. It is flat so that a long sum needs no deep recursion. */
    record Chain(List<Expression> operands, List<String> operators) implements Expression {}
}
