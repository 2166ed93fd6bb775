/**
 * A hart, the meaning of each instruction as one small method, and the interpreter that calls them.
 * The dispatch loop is generated from {@code isa/instructions.txt}.
 */
package weir.cpu;
