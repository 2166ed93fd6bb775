/**
 * The debugger's expressions: C's integers, pointers and operators over registers, symbols and memory.
 * Start reading at {@link weir.debug.expr.Evaluator}.
 */
package weir.debug.expr;
