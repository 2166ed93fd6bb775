/**
 * The operating system, in Java: it runs the hart and answers its traps as Linux would.
 * Start reading at {@link weir.kernel.Kernel}.
 */
package weir.kernel;
