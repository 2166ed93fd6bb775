/**
 * Which page leaves when the frames are full: FIFO, LRU, clock and random. The kernel and {@code weir paging} share them.
 * Start reading at {@link weir.kernel.replacement.Replacement}.
 */
package weir.kernel.replacement;
