/* realloc always moves; with IN_PLACE it shrinks, or grows into a free neighbour, where it is. */
#include "check.h"

int main(void) {
    char *a = memset(malloc(400), 1, 400), *b = memset(malloc(400), 2, 400), *fence = malloc(1);
    char *small = realloc(a, 10);
    assert(small == (IN_PLACE ? a : after(fence, 1)) && all(small, 10, 1) && malloc_usable_size(small) == rounded(10));
    free(b);
    size_t both = rounded(400) + HEADER + rounded(400);
    char *grown = realloc(small, 500);
    assert(grown == a && all(grown, 10, 1) && all(grown + 10, 490, 0) && malloc_usable_size(grown) == rounded(500));
    char *full = realloc(grown, both); /* needs every byte of the neighbour, its header too */
    assert((full == a) == IN_PLACE && all(full, 10, 1) && all(full + 10, both - 10, 0));
    char *moved = realloc(full, both + 1);
    assert(moved > fence && moved != full && all(moved, 10, 1) && all(moved + 10, both - 9, 0));
    assert(walk() && !blocks[0].used && blocks[0].size == both);
    return 0;
}
