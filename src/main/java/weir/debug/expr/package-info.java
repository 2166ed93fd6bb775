/**
 * The debugger's expressions: C's operators over variables, registers, symbols and memory.
 * Start reading at {@link weir.debug.expr.Evaluator}.
 */
package weir.debug.expr;
