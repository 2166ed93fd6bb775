/**
 * The guest's heap, seen from outside: the calls made to its allocator, and the blocks that result.
 * No class here knows any allocator's layout.
 */
package weir.heap;
