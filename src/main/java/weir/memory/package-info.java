/**
 * Physical memory: frames of 4 KiB, handed out lowest first.
 * It knows nothing of virtual addresses.
 */
package weir.memory;
