package weir.gdb;

/**
 * What GDB asks of the program, in either direction.
 *
 * @param step whether that is one instruction of the thread, and not to go on until something happens
 * @param alone whether GDB takes the other threads to stand still, and so must hear nothing of them
 */
record Move(boolean step, int thread, boolean alone) {}
