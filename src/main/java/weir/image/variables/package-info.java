/**
 * A C program's variables, scopes and types, read from the compiler's DWARF.
 * Start reading at {@link weir.image.variables.Variables}.
 */
package weir.image.variables;
