/**
 * The debugger without its front end: breakpoints, watchpoints, stepping, and places in the source.
 * Start reading at {@link weir.debug.Debugger}.
 */
package weir.debug;
