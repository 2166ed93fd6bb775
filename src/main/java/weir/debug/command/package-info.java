/**
 * The debugger's command language, each command with its own help. It knows nothing of terminals.
 * {@link weir.debug.command.Commands} lists the groups, and {@link weir.debug.command.Session} runs a line.
 */
package weir.debug.command;
