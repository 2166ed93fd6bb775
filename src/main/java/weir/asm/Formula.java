package weir.asm;

import java.util.Map;
import weir.asm.syntax.Argument;
import weir.asm.syntax.Problem;

/** An operand whose names are tied to the symbols that they meant where it was written. It can be evaluated later. */
record Formula(Argument argument, Map<String, SourceSymbol> meanings, Place place) {
    Problem problem(String description, String advice) {
        return argument.problem(description, advice);
    }
}
