/**
 * The heap checker: it shadows every register and byte to find misuse of the heap, leaks and an allocator's mistakes.
 * It only looks, so a checked run has the addresses and counters of an unchecked one.
 */
package weir.heap.check;
