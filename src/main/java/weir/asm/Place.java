package weir.asm;

import org.jspecify.annotations.Nullable;
import weir.asm.syntax.Statement;
import weir.image.SourceLine;

/**
 * One occurrence of a statement: a line of a macro has a place for each call.
 *
 * @param order counts up through the file as expanded
 * @param compiledFrom the line that the last {@code .loc} named
 */
record Place(
        Statement statement,
        @Nullable Call call,
        long order,
        @Nullable SourceLine compiledFrom) {
    /** The call of a macro that a statement came from. */
    record Call(String macro, Place site, SourceLine outermost) {}

    /** The line that a debugger shows for it: that of the outermost macro call, if there is one. */
    SourceLine line() {
        return call == null ? statement.line() : call.outermost();
    }
}
