#include <unistd.h>
#define MORE sbrk
#include "pool.h"

void *myalloc(size_t size) { return take(size); }
void myfree(void *payload) { give_back(payload); }

#ifndef NO_SIZES
size_t malloc_usable_size(void *payload) { return size_of(payload); }
#endif
