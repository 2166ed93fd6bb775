/**
 * The debugger's front end: a prompt with history and completion, or commands from scripts and pipes.
 * It has no machine logic, and the commands themselves are in {@code weir.debug.command}.
 */
package weir.repl;
