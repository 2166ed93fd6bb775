/**
 * Puts what the kernel found into words: where in the user's source, what happened, why, and who called.
 * The command line, the debugger and the library all show these same messages.
 */
package weir.machine.explain;
