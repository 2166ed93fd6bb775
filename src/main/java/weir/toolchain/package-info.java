/**
 * From the user's files to an image: the C compiler, the assembler, the choice of allocator and the libc.
 * And back again, as a listing.
 */
package weir.toolchain;
