/* region's own routines, which manage one mapping of a fixed size. A program may define its own
   instead. */
#ifndef _MEM_H
#define _MEM_H

#include <stddef.h>

/* Maps a region of whole pages and gives its address, or NULL. */
void *initMem(size_t);

/* Takes that many bytes, with no rounding, from the first free block that has them; else NULL. */
void *allocMem(size_t);

/* Gives 0, or -1 if the pointer is neither NULL nor that of a block in use. */
int freeMem(void *);

/* Prints the address and size of each free block, one a line. */
void dumpMem(void);

#endif
