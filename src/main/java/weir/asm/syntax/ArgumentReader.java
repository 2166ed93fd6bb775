package weir.asm.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import weir.text.Numbers;

/** Parses operands by the grammar in {@code Operand.g4}. Programs repeat theirs, so it remembers the recent ones. */
public final class ArgumentReader {
    private static final int REMEMBERED = 4096;
    private static final int LONGEST_REMEMBERED = 256;
    private static final int TOKEN_LIMIT = 100_000;

    private final OperandLexer lexer = new OperandLexer(CharStreams.fromString(""));
    private final OperandParser parser = new OperandParser(new CommonTokenStream(lexer));
    private final Map<String, Argument> recent = new HashMap<>();

    public ArgumentReader() {
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
    }

    /** The statement's operands, none of which may be left out. */
    public List<Argument> all(Statement statement) {
        List<Argument> arguments = new ArrayList<>();
        for (Piece piece : pieces(statement)) {
            arguments.add(parse(piece));
        }
        return arguments;
    }

    /** The text of one operand, which may be empty, and where it starts in the statement. */
    public record Piece(String text, int at) {}

    /** The text between the statement's commas. */
    public static List<Piece> pieces(Statement statement) {
        List<Piece> pieces = new ArrayList<>();
        String text = statement.text();
        if (statement.operandsAt() == text.length()) {
            return pieces;
        }
        for (int next = statement.operandsAt(); next <= text.length(); ) {
            if (pieces.size() == Words.LIMIT) {
                throw new Problem(
                        "a statement may have at most " + Numbers.count(Words.LIMIT, "operand"), "Split the line.");
            }
            int start = Characters.endOfSpaces(text, next);
            int comma = Words.nextComma(text, start);
            pieces.add(new Piece(Words.withoutTrailingSpaces(text.substring(start, comma)), start));
            next = comma + 1;
        }
        return pieces;
    }

    public Argument parse(Piece piece) {
        Argument argument = recent.get(piece.text());
        if (argument == null) {
            try {
                argument = parse(piece.text());
            } catch (Problem problem) {
                throw problem.movedBy(piece.at());
            }
            if (recent.size() == REMEMBERED) {
                recent.clear();
            }
            if (piece.text().length() <= LONGEST_REMEMBERED) {
                recent.put(piece.text(), argument);
            }
        }
        return argument.movedTo(piece.at());
    }

    private Argument parse(String text) {
        if (text.isEmpty()) {
            throw new Problem(
                    "an operand is missing here",
                    "Add it, or remove the comma. Note that # starts a comment, not a number.");
        }
        lexer.setInputStream(CharStreams.fromString(text));
        CommonTokenStream tokens = new CommonTokenStream(lexer);
        checkSize(tokens);
        parser.setTokenStream(tokens);
        try {
            return ArgumentBuilder.build(parser.operand(), text);
        } catch (ParseCancellationException e) {
            throw unexpected(
                    e.getCause() instanceof RecognitionException cause ? cause.getOffendingToken() : tokens.LT(1),
                    text);
        }
    }

    /** The parser recurses at each parenthesis, so their depth is checked before it starts. */
    private static void checkSize(CommonTokenStream tokens) {
        int depth = 0;
        for (int count = 1; tokens.LA(1) != Token.EOF; count++) {
            depth += tokens.LA(1) == OperandLexer.OPEN ? 1 : tokens.LA(1) == OperandLexer.CLOSE ? -1 : 0;
            if (depth > Expression.NESTING_LIMIT || count > TOKEN_LIMIT) {
                throw new Problem(
                        count > TOKEN_LIMIT
                                ? "the expression is longer than the limit of " + Numbers.count(TOKEN_LIMIT, "token")
                                : "parentheses nest deeper than the limit of " + Expression.NESTING_LIMIT,
                        "Give parts of it names with .equ.");
            }
            tokens.consume();
        }
        tokens.seek(0);
    }

    private static Problem unexpected(Token token, String text) {
        int at = text.offsetByCodePoints(0, token.getStartIndex());
        if (token.getType() == Token.EOF) {
            return new Problem(at, "the operand ends too soon", "A value or a closing parenthesis is missing.");
        }
        if (token.getText().equals("\"")) {
            return new Problem(at, "the string is not closed", "End it with \" on the same line.");
        }
        String advice;
        if (text.startsWith("'")) {
            advice = "Single quotes hold one character, with no numeric escape. A string takes double quotes.";
        } else if (text.startsWith("%")) {
            advice = "A register takes no % sign, and a macro's parameter is written \\name.";
        } else {
            advice = switch (token.getText()) {
                case "[" -> "An address is written offset(register), as in 8(sp).";
                case "\\" -> "Only the body of a macro or .irp can use \\name, and only for one of its parameters.";
                case ")" -> "No parenthesis is open here, or a value is missing.";
                case ":" -> "A label goes at the start of its line. To repeat a value, use .fill COUNT, SIZE, VALUE.";
                default ->
                    at > 0 && text.charAt(at - 1) == ' '
                            ? "Is a comma missing before it?"
                            : "An operand is a register, an expression, or an address such as 8(sp).";
            };
        }
        return new Problem(at, "unexpected '" + Problem.shown(token.getText()) + "'", advice);
    }
}
