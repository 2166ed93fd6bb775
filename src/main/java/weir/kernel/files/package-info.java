/**
 * File descriptors and what they lead to: standard streams, devices, files and directories.
 * Positions and flags are kept here, not by the host, so that they can be copied.
 */
package weir.kernel.files;
