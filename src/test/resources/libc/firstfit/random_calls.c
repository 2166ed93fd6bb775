/* Random calls of every kind. Each malloc must land where a plain search of the whole heap says. */
#include "../seeded.h"
#include "check.h"

enum { SLOTS = 24 };
static struct { char *bytes; size_t size; } slots[SLOTS];

static char *lowest_fit(size_t size) {
    for (int i = 0, n = walk(); i < n; i++)
        if (!blocks[i].used && blocks[i].size >= size) return blocks[i].payload;
    return (char *)sbrk(0) + HEADER + (-((uintptr_t)sbrk(0) + HEADER) % ALIGNMENT);
}

int main(void) {
    for (int round = 0; round < 900; round++) {
        int slot = below(SLOTS), kind = below(6);
        char *p = slots[slot].bytes;
        size_t old = slots[slot].size, size = 1 + below(below(8) ? 70 : 500), kept = 0;
        assert(all(p, old, slot + 1));
        if (round % 200 == 199) sbrk(below(40));
        if (kind < 2) {
            p = realloc(p, size);
            kept = old < size ? old : size;
        } else if (kind == 2) {
            size_t alignment = 8 << below(8);
            free(p);
            if (below(2)) p = aligned_alloc(alignment, size);
            else assert(posix_memalign((void **)&p, alignment, size) == 0);
            assert((uintptr_t)p % alignment == 0);
        } else {
            free(p);
            char *expected = lowest_fit(size);
            p = kind == 3 ? calloc(size, 1) : malloc(size);
            assert(p == expected);
        }
        assert(malloc_usable_size(p) >= size && all(p, kept, slot + 1) && all(p + kept, size - kept, 0));
        slots[slot].bytes = memset(p, slot + 1, size);
        slots[slot].size = size;
    }
    for (int slot = 0; slot < SLOTS; slot++) free(slots[slot].bytes);
    for (int i = 0, n = walk(); i < n; i++) assert(!blocks[i].used);
    return 0;
}
