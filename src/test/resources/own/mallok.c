#include <sys/mman.h>
#define MORE(size) mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
#include "pool.h"

void *mAlloK(size_t size) { return take(size); }
void freeAK(void *payload) { give_back(payload); }
void *reAlloK(void *payload, size_t size) { return resize(payload, size); }

void *cAlloK(size_t count, size_t size) {
    void *payload = take(count * size);
    return payload ? memset(payload, 0, count * size) : NULL;
}
