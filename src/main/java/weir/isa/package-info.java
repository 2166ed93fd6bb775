/**
 * The instruction set, read from the tables in {@code isa/}: encodings, operands, registers and help.
 * It says what instructions look like; {@code weir.cpu} says what they do.
 */
package weir.isa;
