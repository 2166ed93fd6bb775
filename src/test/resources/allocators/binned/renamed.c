/* mAlloK.h turns each standard name into binned's own, and the program's own freeAK wins. */
#include <mAlloK.h>

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static int own_frees;

void freeAK(void *payload) { own_frees++; }

int main(void) {
    assert(malloc == mAlloK && calloc == cAlloK && realloc == reAlloK && free == freeAK);
    char *a = malloc(8), *b = calloc(2, 4);
    assert(b == a + 8 + 40);
    strcpy(a, "weir");
    a = realloc(a, 100);
    assert(a == b + 8 + 40 && strcmp(a, "weir") == 0 && own_frees == 0);
    free(a);
    assert(own_frees == 1);
    malloc_stats();
    return 0;
}
