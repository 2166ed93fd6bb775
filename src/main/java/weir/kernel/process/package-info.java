/**
 * A running program: all the state that the kernel keeps for it, how it is loaded, and how it ends.
 * System calls work on a {@link weir.kernel.process.GuestProcess}.
 */
package weir.kernel.process;
