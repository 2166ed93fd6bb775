/* What firstfit's tests share. Each passes in silence, under any tunables that it is compiled with too. */
#include <assert.h>
#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#ifndef ALIGNMENT
#define ALIGNMENT 16
#endif
#ifndef IN_PLACE
#define IN_PLACE 0
#endif

enum { HEADER = 32, MAX_BLOCKS = 200 };

void heap_walk(void (*visit)(void *block, size_t header_size, size_t payload_size, long used, long list));

static struct block { char *payload; size_t size; long used; } blocks[MAX_BLOCKS];
static int count;

/* The payload size for a request: header and payload together are a multiple of the alignment. */
static inline size_t rounded(size_t size) { return (size + HEADER + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT - HEADER; }

/* The payload of the block that touches the one at p, if p was asked for with this size. */
static inline char *after(char *p, size_t size) { return p + rounded(size) + HEADER; }

static inline int all(const char *bytes, size_t size, int value) {
    while (size--)
        if (*bytes++ != (char)value) return 0;
    return 1;
}

static inline void note(void *block, size_t header_size, size_t payload_size, long used, long list) {
    assert(count < MAX_BLOCKS && header_size == HEADER && list == 0 && (used == 0 || used == 1));
    blocks[count++] = (struct block){(char *)block + HEADER, payload_size, used};
}

/* Fills `blocks`, checks what must always hold, and gives their number. */
static inline int walk(void) {
    count = 0;
    heap_walk(note);
    for (int i = 0; i < count; i++) {
        struct block *b = &blocks[i];
        char **header = (char **)(b->payload - HEADER), *end = b->payload + b->size;
        assert((uintptr_t)b->payload % ALIGNMENT == 0 && b->size > 0);
        assert(header[0] == (i ? b[-1].payload - HEADER : NULL));
        assert(header[1] == (i + 1 < count ? b[1].payload - HEADER : NULL));
        assert((long)header[2] == !b->used && (size_t)header[3] == b->size);
        if (header[1]) assert(end < header[1] || (end == header[1] && (b->used || b[1].used)));
        else assert(end <= (char *)sbrk(0));
    }
    return count;
}
