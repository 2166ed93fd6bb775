/* An allocator that keeps the contract, but for the one fault that the environment's FAULT names. */
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

typedef struct Block { size_t size, used; struct Block *next; } Block;

static Block *first, **last = &first;
static pthread_mutex_t lock;

static int has(const char *fault) {
    static const char *chosen;
    if (!chosen) chosen = getenv("FAULT");
    return chosen && *chosen == *fault && !strcmp(chosen, fault);
}

static void *fail(int error) {
    if (!has("no errno")) errno = error;
    return NULL;
}

static Block *grow(size_t multiple, size_t size) {
    static char *remembered;
    char *end = has("remembers the break") && remembered ? remembered : sbrk(0);
    size_t padding = -(uintptr_t)(end + sizeof(Block)) % multiple + (has("misaligns") ? 4 : 0);
    if (sbrk(padding + sizeof(Block) + size) == (void *)-1) return NULL;
    Block *block = *last = (Block *)(end + padding);
    *block = (Block){size, 0, NULL};
    last = &block->next;
    remembered = (char *)(block + 1) + size;
    return block;
}

void *memalign(size_t multiple, size_t size) {
    if (!multiple || multiple & (multiple - 1)) return fail(EINVAL);
    if (!size && !has("allocates nothing")) return NULL;
    size_t rounded = (size + 7) & -8;
    if (size == -5 && has("wraps one size")) size = rounded;
    if (size >> 39 || multiple >> 39) return fail(ENOMEM);
    pthread_mutex_lock(&lock);
    Block *block = first;
    while (block && (block->used || block->size < rounded || (uintptr_t)(block + 1) % multiple)) block = block->next;
    if (!block) block = grow(multiple < 8 ? 8 : multiple, rounded);
    if (block) block->used = !has("hands out twice");
    if (block || !has("keeps the lock")) pthread_mutex_unlock(&lock);
    return block ? block + 1 : fail(ENOMEM);
}

/* Large blocks start on a page, so that an aligned request can reuse them. */
void *malloc(size_t size) { return memalign(size < 4096 ? 8 : 4096, size); }

void free(void *payload) {
    if (!payload) return;
    Block *block = (Block *)payload - 1;
    if (!has("leaks")) block->used = 0;
    if (has("scribbles") && block->next && block->next->used) *(char *)(block->next + 1) ^= 1;
    if (has("changes s7")) __asm__ volatile("li s7, 0");
}

size_t malloc_usable_size(void *payload) {
    return payload ? ((Block *)payload)[-1].size - (has("understates") ? 1 : 0) : 0;
}

void *calloc(size_t count, size_t size) {
    if (size && count > SIZE_MAX / size && !has("multiplies blindly")) return fail(ENOMEM);
    void *payload = malloc(count * size);
    return payload ? memset(payload, 0, count * size - has("leaves a dirty byte")) : NULL;
}

void *realloc(void *old, size_t size) {
    void *payload = malloc(size);
    size_t kept = malloc_usable_size(old) < size ? malloc_usable_size(old) : size;
    if (payload && old) memcpy(payload, old, kept - has("copies too little"));
    if (payload || !size || has("frees on failure")) free(old);
    return payload;
}

void heap_walk(void (*visit)(void *, size_t, size_t, long, long)) {
    for (Block *block = has("hides blocks") ? NULL : first; block; block = block->next)
        visit(block, sizeof *block, block->size, block->used || has("shows all as used"), 0);
}
