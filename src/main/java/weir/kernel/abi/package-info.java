/**
 * The numbers that Linux and its programs agree on: errors, signals and resource limits.
 * The rest of the kernel builds on them.
 */
package weir.kernel.abi;
