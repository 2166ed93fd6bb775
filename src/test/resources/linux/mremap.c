/* Shrinking, growing and moving mappings. */
#include "probe.h"

#define MOVE_TO (MREMAP_MAYMOVE | MREMAP_FIXED)

int main(void)
{
    begin();
    char *w = window(10);
    lettered(w, "abcd");
    TRY(mremap(w + 1, PAGE, PAGE, 0));
    TRY(mremap(w, PAGE, 0, 0));
    TRY(mremap(w, 0, PAGE, MREMAP_MAYMOVE));
    TRY(RAW(mremap, w, PAGE, PAGE, 64L, 0L));
    TRY(mremap(w, PAGE, PAGE, MREMAP_FIXED, w + 6 * PAGE));
    TRY(mremap(w, PAGE, PAGE, MOVE_TO, w + 6 * PAGE + 1));
    TRY(mremap(w, PAGE, PAGE, MOVE_TO, (void *)BEYOND));
    TRY(mremap(w, 2 * PAGE, 2 * PAGE, MOVE_TO, w + PAGE));
    TRY(mremap(w + 5 * PAGE, PAGE, 2 * PAGE, MREMAP_MAYMOVE));
    TRY(mremap(w, 5 * PAGE, 6 * PAGE, MREMAP_MAYMOVE));
    TRY(mremap(w, 2 * PAGE, 3 * PAGE, 0));
    TRY(mremap(w, 4 * PAGE, 11 * PAGE, 0));
    pages(w, 10);

    puts("in place");
    SHOW((char *)mremap(w, 4 * PAGE, 4 * PAGE - 1, 0) - w);
    SHOW((char *)mremap(w, 4 * PAGE, 2 * PAGE + 1, 0) - w);
    SHOW((char *)mremap(w + PAGE, 2 * PAGE, 4 * PAGE, MREMAP_MAYMOVE) - w);
    pages(w, 10);

    puts("to a fixed place, over what was there");
    lettered(w + 7 * PAGE, "xyz");
    SHOW((char *)mremap(w + PAGE, PAGE, 2 * PAGE, MOVE_TO, w + 7 * PAGE) - w);
    pages(w, 10);
    mprotect(w + 2 * PAGE, 3 * PAGE, PROT_READ);
    SHOW((char *)mremap(w + 2 * PAGE, 3 * PAGE, PAGE, MOVE_TO, w + PAGE) - w);
    pages(w, 10);
    TRY(mremap(w, 2 * PAGE, 3 * PAGE, MREMAP_MAYMOVE));

    puts("to wherever there is room");
    char *moved = mremap(w + 7 * PAGE, PAGE, 1000 * PAGE, MREMAP_MAYMOVE);
    pages(moved, 2);
    pages(moved + 999 * PAGE, 1);
    pages(w, 10);
}
