/**
 * A linked program, ready to load: its segments, symbols and source lines.
 * It comes from the linker or from an ELF file, and can be written as one.
 */
package weir.image;
