/* Where blocks go: the lowest fit, the threshold for splitting, and merging both ways. */
#include "check.h"

int main(void) {
    char *start = sbrk(0);
    assert(walk() == 0 && (uintptr_t)start % 4096 == 0);
    char *a = malloc(400), *b = malloc(1), *c = malloc(200), *d = malloc(1), *top = sbrk(0);
    assert(a == start + (ALIGNMENT > HEADER ? ALIGNMENT : HEADER));
    assert(b == after(a, 400) && c == after(b, 1) && d == after(c, 200) && top == d + rounded(1));

    free(a), free(c);
    assert(malloc(200) == a); /* the first fit, though c fits better */
    assert(walk() == 5 && blocks[1].payload == after(a, 200) && !blocks[1].used);
    assert(blocks[1].size == rounded(400) - rounded(200) - HEADER);
    free(a);
    assert(walk() == 4 && blocks[0].size == rounded(400)); /* merged with the next */

    size_t splits = rounded(400) - HEADER - rounded(1); /* leaves a header and the least payload */
    assert(malloc(splits) == a && malloc_usable_size(a) == splits && walk() == 5 && blocks[1].size == rounded(1));
    free(a);
    assert(malloc(splits + 1) == a && malloc_usable_size(a) == rounded(400) && walk() == 4);

    free(d);
    assert(walk() == 3 && blocks[2].payload == c && c + blocks[2].size == top); /* with the previous */
    free(a), free(b);
    assert(walk() == 1 && a + blocks[0].size == top && sbrk(0) == top); /* with both; the break stays */
    assert(malloc(top - a) == a && malloc(1) == top + HEADER);
    return 0;
}
