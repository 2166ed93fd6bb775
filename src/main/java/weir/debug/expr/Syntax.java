package weir.debug.expr;

import java.util.List;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import weir.text.Numbers;
import weir.text.Printable;
import weir.text.UserError;

/** Parses by the grammar in {@code CExpression.g4}. */
final class Syntax {
    private static final int DEEPEST = 200;
    private static final int MOST_TOKENS = 1000;
    private static final int LONGEST = 10_000;

    private Syntax() {}

    static CExpressionParser.ExpressionContext parse(String text) {
        if (text.isEmpty()) {
            throw new UserError("an expression is missing; see help expressions");
        }
        if (text.length() > LONGEST) {
            throw new UserError("an expression may have at most " + Numbers.count(LONGEST, "character"));
        }
        CommonTokenStream tokens = new CommonTokenStream(new CExpressionLexer(CharStreams.fromString(text)));
        tokens.fill();
        checkSize(tokens.getTokens());
        CExpressionParser parser = new CExpressionParser(tokens);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        try {
            return parser.whole().expression();
        } catch (ParseCancellationException e) {
            Token wrong = e.getCause() instanceof RecognitionException cause ? cause.getOffendingToken() : tokens.LT(1);
            String problem = wrong.getType() == Token.EOF ? "it ends too soon" : "unexpected " + wrong.getText();
            throw new UserError(Printable.of("cannot make sense of " + text + ": " + problem));
        }
    }

    /** The parser recurses at each bracket and operator, so both are counted before it starts. */
    private static void checkSize(List<Token> tokens) {
        int depth = 0;
        for (Token token : tokens) {
            depth += "([".contains(token.getText()) ? 1 : ")]".contains(token.getText()) ? -1 : 0;
            if (depth > DEEPEST) {
                throw new UserError("an expression may be nested at most " + DEEPEST + " deep");
            }
        }
        if (tokens.size() > MOST_TOKENS) {
            throw new UserError("an expression may have at most " + Numbers.count(MOST_TOKENS, "part"));
        }
    }
}
