/* Other names for firstfit's routines. A program may define its own instead. */
#ifndef _MM_ALLOC_H
#define _MM_ALLOC_H

#include <stddef.h>

void *mm_malloc(size_t);
void *mm_realloc(void *, size_t);
void mm_free(void *);

#endif
