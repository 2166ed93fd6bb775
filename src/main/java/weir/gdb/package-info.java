/**
 * The debugger's front end for GDB: a stub that speaks the remote serial protocol on a loopback port.
 * It has no machine logic, and turns each packet into a call on {@code weir.debug}.
 */
package weir.gdb;
