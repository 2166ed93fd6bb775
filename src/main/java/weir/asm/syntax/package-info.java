/**
 * The spelling of GNU assembly: text cut into statements, and operands parsed into expressions.
 * It knows no instruction, directive or symbol.
 */
package weir.asm.syntax;
