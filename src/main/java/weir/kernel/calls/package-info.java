/**
 * The system calls, with Linux's numbers, arguments and errors.
 * Each is one method, listed with its help at the top of its class.
 */
package weir.kernel.calls;
