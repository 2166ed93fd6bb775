/* The shape of the older malloc lab: a team, an int from mm_init, no calloc, and a test left behind. */
#include <stdio.h>
#include "mm.h"
#include "memlib.h"

team_t team = {"team", "name", "id", "", ""};
int init_calls;

#define MORE(size) (init_calls ? mem_sbrk((int)(size)) : NULL)
#include "pool.h"

int mm_init(void) {
    init_calls++;
    free_blocks = NULL;
    return mem_sbrk(16) == (void *)-1 ? -1 : 0;
}

void *mm_malloc(size_t size) { return take(size); }
void mm_free(void *payload) { give_back(payload); }
void *mm_realloc(void *payload, size_t size) { return resize(payload, size); }

char *strdup(const char *);

int main(void) {
    mm_init();
    puts(strdup("the allocator's own test"));
    return init_calls;
}
