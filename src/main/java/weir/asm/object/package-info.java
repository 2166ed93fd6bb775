/**
 * What the assembler hands to the linker: sections without addresses, symbols, and the relocations that join them.
 * It also has the binary form in which the library is stored.
 */
package weir.asm.object;
