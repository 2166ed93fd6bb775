#include <sys/mman.h>

static char *next, *end;
int init_calls, region_size, last_size;

#define MORE(size) ((size) > (size_t)(end - next) ? (void *)-1 : (next += (size)) - (size))
#include "pool.h"

void *initMem(int size) {
    init_calls++;
    region_size = size;
    next = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    end = next + size;
    return next;
}

void *allocMem(int size) { return take(last_size = size); }

int freeMem(void *payload) {
    give_back(payload);
    return 0;
}

size_t malloc_usable_size(void *payload) { return size_of(payload); }
