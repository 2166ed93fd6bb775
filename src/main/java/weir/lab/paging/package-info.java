/**
 * Replacement policies on paper: a string of page references, typed or recorded, and the faults that each would take.
 * Start reading at {@link weir.lab.paging.References} and {@link weir.lab.paging.Simulation}.
 */
package weir.lab.paging;
