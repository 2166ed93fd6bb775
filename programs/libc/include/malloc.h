/* The allocator's routines. Each comes from the allocator chosen for the run. */
#ifndef _MALLOC_H
#define _MALLOC_H

#include <stdlib.h>

void *memalign(size_t, size_t);
size_t malloc_usable_size(void *);

/* From binned alone: prints its counters on standard error. */
void malloc_stats(void);

#endif
