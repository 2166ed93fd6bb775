/* A free list for the test allocators, which differ in their names and in MORE, their source of memory. */
#include <stddef.h>
#include <string.h>

struct block { size_t size; struct block *next; };
static struct block *free_blocks;

static void *take(size_t size) {
    if (size == 0 || size > 1 << 30) return NULL;
    size = (size + 15) & ~(size_t)15;
    for (struct block **link = &free_blocks; *link; link = &(*link)->next) {
        struct block *found = *link;
        if (found->size >= size) {
            *link = found->next;
            return found + 1;
        }
    }
    struct block *fresh = MORE(sizeof *fresh + size);
    if (fresh == (void *)-1) return NULL;
    fresh->size = size;
    return fresh + 1;
}

static size_t size_of(void *payload) { return ((struct block *)payload - 1)->size; }

/* Like many a student's, this and resize crash on NULL. */
static void give_back(void *payload) {
    struct block *block = (struct block *)payload - 1;
    block->next = free_blocks;
    free_blocks = block;
}

static void *resize(void *old, size_t size) {
    if (size <= size_of(old)) return old;
    void *moved = take(size);
    if (moved) {
        memcpy(moved, old, size_of(old));
        give_back(old);
    }
    return moved;
}
