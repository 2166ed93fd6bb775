/* Further names of flagged, implicit and explicit. A program may define its own instead. */
#ifndef _MYALLOC_H
#define _MYALLOC_H

#include <stddef.h>

void *myalloc(size_t);
void myfree(void *);

/* Prints the header of the block that holds this address, as one line on stdout. */
void blocinfo(void *);

#endif
