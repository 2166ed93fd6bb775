/* An allocator on a static array, its heap printer and its test, all in one file. */
#include <stddef.h>
#include <stdio.h>

struct header { size_t size; struct header *next; };

static _Alignas(16) char pool[4096];
static size_t used;
static struct header *latest;

void *malloc(size_t size) {
    struct header *header = (struct header *)(pool + used);
    used += sizeof *header + (size + 7) / 8 * 8;
    *header = (struct header){size, latest};
    latest = header;
    return header + 1;
}

void free(void *payload) {}

static void print_heap(void) {
    for (struct header *header = latest; header; header = header->next) printf("%zu\n", header->size);
}

static void fill(char *bytes, int count) {
    for (int i = 0; i < count; i++) bytes[i] = 1; /* expect: heap-overflow */
}

int main(void) {
    char *first = malloc(5), *second = malloc(12);
    print_heap();
    fill(second, 13);
    free(second);
    malloc(3); /* expect: leak */
    free(first);
    return 0;
}
