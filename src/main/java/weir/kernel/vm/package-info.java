/**
 * A process's virtual memory: the regions that it has asked for, the frames that it gets on first touch, and swap.
 * Start reading at {@link weir.kernel.vm.AddressSpace} and {@link weir.kernel.vm.Pager}.
 */
package weir.kernel.vm;
