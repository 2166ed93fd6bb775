/**
 * From a virtual address to a byte of a frame: Sv39 page tables, the walker, the TLBs and the bus.
 * Start reading at {@link weir.mmu.Mmu}.
 */
package weir.mmu;
