/**
 * Weir as a Java library: build a {@link weir.machine.Program}, and run it on a {@link weir.machine.Machine}.
 * This package, less what is marked {@link weir.machine.Internal}, is the only API that later releases keep.
 */
package weir.machine;
