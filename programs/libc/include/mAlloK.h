/* Makes the source file that includes it allocate from binned, whichever allocator the rest of the
   program uses. A block must go back to the allocator that it came from: for one from strdup,
   aligned_alloc or another file, #undef free first. */
#ifndef _MALLOK_H
#define _MALLOK_H

#include <malloc.h> /* before the macros, which would rename its declarations */

void *mAlloK(size_t);
void *cAlloK(size_t, size_t);
void *reAlloK(void *, size_t);
void freeAK(void *);

#define malloc mAlloK
#define calloc cAlloK
#define realloc reAlloK
#define free freeAK

#endif
