/* A student's own versions of mem.h's routines replace region's, but not beneath its malloc. */
#include <assert.h>
#include <mem.h>
#include <stdlib.h>

static int calls;

void *initMem(size_t size) { return calls++, NULL; }
void *allocMem(size_t size) { return calls++, NULL; }
int freeMem(void *payload) { return calls++, -1; }
void dumpMem(void) { calls++; }

int main(void) {
    void *first = malloc(8);
    assert(first);
    free(first);
    assert(malloc(8) == first && calls == 0);

    initMem(1), allocMem(1), freeMem(NULL), dumpMem();
    assert(calls == 4);
    return 0;
}
