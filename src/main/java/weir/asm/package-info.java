/**
 * The assembler and the linker: GNU assembly in, an {@link weir.image.Image} out.
 * Start reading at {@link weir.asm.Assembler} and {@link weir.asm.Linker}.
 */
package weir.asm;
