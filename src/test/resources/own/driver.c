/* The shape of the newer malloc lab: standard names that DRIVER turns into the course's, and a bool
   from mm_init. It was once int mm_init(void) { ... }. */
#include <stdlib.h>
#include <string.h>
#include "mm.h"
#include "memlib.h"

#ifdef DRIVER
#define malloc mm_malloc
#define free mm_free
#define realloc mm_realloc
#define calloc mm_calloc
#define memset mem_memset
#define memcpy mem_memcpy
#endif

static long *table;
#define MORE(size) (++*table, mem_sbrk(size))
#include "pool.h"

bool mm_init(void) {
    static long until_there_is_a_heap;
    table = &until_there_is_a_heap;
    table = malloc(sizeof *table);
    return table && mm_checkheap(__LINE__);
}

void *malloc(size_t size) { return take(size); }
void free(void *payload) { give_back(payload); }
void *realloc(void *payload, size_t size) { return resize(payload, size); }

void *calloc(size_t count, size_t size) {
    void *payload = malloc(count * size);
    return payload ? memset(payload, 0, count * size) : NULL;
}

bool mm_checkheap(int line) {
    return line && (char *)mem_heap_hi() + 1 == (char *)mem_heap_lo() + mem_heapsize();
}
