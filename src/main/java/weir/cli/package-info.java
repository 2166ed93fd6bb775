/**
 * The {@code weir} command: options, subcommands and exit statuses.
 * Start reading at {@link weir.cli.Main}.
 */
package weir.cli;
