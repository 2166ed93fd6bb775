/* A program that calls sbrk between mallocs keeps its bytes, and blocks on either side stay apart. */
#include "check.h"

int main(void) {
    sbrk(3);
    char *a = malloc(64), *mine = sbrk(37), *b = malloc(64), *also = sbrk(ALIGNMENT), *c = malloc(64);
    memset(mine, 'm', 37), memset(also, 'a', ALIGNMENT);
    assert(mine == a + rounded(64) && b >= mine + 37 + HEADER && b < mine + 37 + HEADER + ALIGNMENT);
    assert(c == also + ALIGNMENT + HEADER);
    free(b);
    char *moved = realloc(a, 100); /* must not grow into b */
    assert(moved == after(c, 64));
    free(c);
    assert(walk() == 4 && !blocks[0].used && !blocks[1].used && !blocks[2].used);
    assert(malloc(64) == a && malloc(64) == b && malloc(64) == c);
    assert(all(mine, 37, 'm') && all(also, ALIGNMENT, 'a'));
    return 0;
}
