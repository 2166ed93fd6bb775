/* What every allocator promises. Usage: contract CHECK ALIGNMENT EFFORT KNOWS_SIZES REUSES.
   A check passes in silence, or prints the rule that was broken and exits with 1. */
#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define REQUIRE(condition, rule) ((condition) ? (void)0 : broken(rule, #condition, __LINE__))
#define GIVES_NULL(call, error, rule) (errno = 0, REQUIRE(!(call) && errno == (error), rule))
#define CALL(routine, a, b) guarded((long)(a), (long)(b), 0, routine)

enum { SLOTS = 48, MOST_BLOCKS = 4096, MOST_OWN = 400 };

typedef struct { unsigned char *bytes; size_t size; unsigned char seed; } Block;

void *guarded(long a, long b, long c, void *routine);
void heap_walk(void (*visit)(void *block, size_t header_size, size_t payload_size, long used, long list));

static size_t alignment, effort, knows_sizes, reuses;
static Block slots[SLOTS], own[MOST_OWN]; /* own: what the program took from sbrk itself */
static int own_count;
static uint64_t state = 0x9e3779b97f4a7c15;

static void broken(const char *rule, const char *condition, int line) {
    printf("%s: line %d: %s\n", rule, line, condition);
    exit(1);
}

static size_t below(size_t limit) {
    state ^= state << 13, state ^= state >> 7, state ^= state << 17;
    return (state >> 8) % limit;
}

static Block filled(void *bytes, size_t size) {
    Block block = {bytes, size, below(256)};
    for (size_t i = 0; i < size; i++) block.bytes[i] = block.seed + i + (i >> 8);
    return block;
}

static int intact(Block block) {
    for (size_t i = 0; i < block.size; i++)
        if (block.bytes[i] != (unsigned char)(block.seed + i + (i >> 8))) return 0;
    return 1;
}

static int overlaps(const unsigned char *bytes, size_t size, const Block *blocks, int count) {
    for (const Block *b = blocks; b < blocks + count; b++)
        if (bytes < b->bytes + b->size && b->bytes < bytes + size) return 1;
    return 0;
}

/* Checks a new block, and fills all that the allocator says may be used: up to a page more than was asked for. */
static Block accept(void *bytes, size_t size, size_t multiple) {
    REQUIRE(bytes, "success");
    REQUIRE((uintptr_t)bytes % alignment == 0 && (uintptr_t)bytes % multiple == 0, "alignment");
    size_t usable = (size_t)CALL(malloc_usable_size, bytes, 0);
    REQUIRE(knows_sizes ? usable >= size : usable == 0, "usable size");
    if (!knows_sizes) usable = size;
    REQUIRE(!overlaps(bytes, usable, slots, SLOTS) && !overlaps(bytes, usable, own, own_count), "overlap");
    ((unsigned char *)bytes)[usable - 1] = 0xff;
    return filled(bytes, usable < size + 4096 ? usable : size);
}

static Block allocate(size_t size) {
    size_t multiple = (size_t)8 << below(below(8) ? 5 : 11), count = 1 + below(4);
    unsigned char *bytes = NULL;
    switch (below(10)) {
    case 0: return accept(CALL(memalign, multiple, size), size, multiple);
    case 1: return accept(CALL(aligned_alloc, multiple, size), size, multiple);
    case 2:
        REQUIRE((int)(long)guarded((long)&bytes, multiple, size, posix_memalign) == 0, "success");
        return accept(bytes, size, multiple);
    case 3: case 4:
        size = (size + count - 1) / count;
        REQUIRE(bytes = CALL(calloc, count, size), "success");
        for (size_t i = 0; i < count * size; i++) REQUIRE(bytes[i] == 0, "calloc zeroes");
        return accept(bytes, count * size, 1);
    case 5: return accept(CALL(realloc, NULL, size), size, 1);
    default: return accept(CALL(malloc, size, 0), size, 1);
    }
}

static void random_call(void) {
    Block *slot = &slots[below(SLOTS)], old = *slot;
    size_t size = 1 + below(below(300) == 0 ? 300000 : below(10) == 0 ? 5000 : below(3) == 0 ? 600 : 64);
    REQUIRE(intact(old), "contents");
    *slot = (Block){0};
    if (!old.bytes) {
        *slot = allocate(size);
    } else if (below(5) < 2) {
        REQUIRE(old.bytes = CALL(realloc, old.bytes, size), "success");
        if (size < old.size) old.size = size;
        REQUIRE(intact(old), "realloc keeps contents");
        *slot = accept(old.bytes, size, 1);
    } else if (below(8) == 0) {
        REQUIRE(!CALL(realloc, old.bytes, 0), "size 0");
    } else {
        CALL(free, old.bytes, 0);
    }
}

static void ignore_block(void *block, size_t header_size, size_t payload_size, long used, long list) {}

/* Leaves its last blocks allocated, for whoever compares them with heap_walk. */
static void random_calls(int sharing_the_break) {
    for (size_t round = 0; round < 500 * effort; round++) {
        if (sharing_the_break && own_count < MOST_OWN && (round == 0 || below(6) == 0)) {
            size_t size = 1 + 2 * below(40);
            own[own_count++] = filled(sbrk(size), size);
        }
        random_call();
    }
    CALL(heap_walk, ignore_block, 0);
    for (int i = 0; i < SLOTS; i++) REQUIRE(intact(slots[i]), "contents");
    for (int i = 0; i < own_count; i++) REQUIRE(intact(own[i]), "contents");
}

static void zero_and_null(void) {
    void *result = &result;
    CALL(heap_walk, ignore_block, 0);
    for (int pass = 0; pass < 2; pass++) { /* on an empty heap, then on one with a free block */
        GIVES_NULL(CALL(malloc, 0, 0), 0, "size 0");
        GIVES_NULL(CALL(calloc, 0, SIZE_MAX), 0, "size 0");
        GIVES_NULL(CALL(calloc, SIZE_MAX, 0), 0, "size 0");
        GIVES_NULL(CALL(realloc, NULL, 0), 0, "size 0");
        GIVES_NULL(CALL(memalign, 64, 0), 0, "size 0");
        GIVES_NULL(CALL(malloc_usable_size, NULL, 0), 0, "NULL");
        CALL(free, NULL, 0);
        GIVES_NULL(CALL(realloc, accept(CALL(realloc, NULL, 40), 40, 1).bytes, 0), 0, "size 0");
    }
    GIVES_NULL(CALL(memalign, 0, 8), EINVAL, "bad alignment");
    GIVES_NULL(CALL(aligned_alloc, 48, 48), EINVAL, "bad alignment");
    REQUIRE(posix_memalign(&result, 4, 8) == EINVAL && posix_memalign(&result, 24, 8) == EINVAL, "bad alignment");
    REQUIRE(result == &result && posix_memalign(&result, 8, 0) == 0 && !result, "size 0");
}

static void refuse_between(size_t first, size_t last, void *held) {
    for (size_t size = first; size != last + 1; size++) {
        void *result = NULL;
        GIVES_NULL(malloc(size), ENOMEM, "overflow");
        GIVES_NULL(calloc(1, size), ENOMEM, "overflow");
        GIVES_NULL(realloc(held, size), ENOMEM, "overflow");
        GIVES_NULL(memalign(size & 1 ? 32 : 4096, size), ENOMEM, "overflow");
        REQUIRE(posix_memalign(&result, 8, size) == ENOMEM && !result, "overflow");
    }
}

/* At full effort the reach covers rounding to a page, with a header on top. */
static void overflow(void) {
    size_t reach = 270 * effort * effort, half = (size_t)1 << 63;
    void *freed = malloc(100);
    slots[0] = accept(malloc(100), 100, 1);
    free(freed); /* a size that wraps would fit here */
    refuse_between(half - reach, half + reach, slots[0].bytes);
    refuse_between(-reach, SIZE_MAX, slots[0].bytes);
    for (int bit = 1; bit < 64; bit++) {
        size_t power = (size_t)1 << bit, inverse = (size_t)1 << (64 - bit);
        refuse_between(-power - 1, -power + 1, slots[0].bytes);
        if (bit >= 40) refuse_between(power - 1, power + 1, slots[0].bytes);
        if (bit >= 40) GIVES_NULL(CALL(memalign, power, 1), ENOMEM, "overflow");
        GIVES_NULL(CALL(calloc, power, inverse), ENOMEM, "product");     /* wraps to 0 */
        GIVES_NULL(CALL(calloc, power + 1, inverse), ENOMEM, "product"); /* wraps to inverse */
        GIVES_NULL(CALL(malloc, -power, 0), ENOMEM, "overflow");
        GIVES_NULL(CALL(realloc, slots[0].bytes, -power), ENOMEM, "overflow");
    }
    for (int i = 1; i < SLOTS; i++) slots[i] = accept(malloc(100), 100, 1); /* none may be the one still held */
    REQUIRE(intact(slots[0]), "contents");
}

/* Takes blocks of one size until there are no more, and marks the ends of each. */
static int take_all(size_t **blocks, size_t size) {
    int count = 0;
    while (errno = 0, blocks[count] = CALL(malloc, size, 0)) {
        blocks[count][0] = blocks[count][size / 8 - 1] = count;
        REQUIRE(++count < MOST_BLOCKS, "the limit holds");
    }
    REQUIRE(errno == ENOMEM, "ENOMEM");
    return count;
}

/* To be run under a heap limit. */
static void exhaustion(void) {
    enum { SIZE = 40000 };
    static size_t *blocks[MOST_BLOCKS];
    slots[0] = accept(malloc(100), 100, 1);
    int first_count = 0;
    for (int pass = 0; pass < (reuses ? 3 : 1); pass++) {
        int count = take_all(blocks, SIZE);
        if (pass == 0) first_count = count;
        REQUIRE(count >= 10 && count >= first_count, "recovery");
        GIVES_NULL(CALL(calloc, SIZE, 8), ENOMEM, "ENOMEM");
        GIVES_NULL(CALL(memalign, 256, 8 * SIZE), ENOMEM, "ENOMEM");
        GIVES_NULL(CALL(realloc, slots[0].bytes, 8 * SIZE), ENOMEM, "ENOMEM");
        for (int odd = 0; odd < 2; odd++)
            for (int i = odd; i < count; i += 2) {
                REQUIRE(blocks[i][0] == i && blocks[i][SIZE / 8 - 1] == i, "contents");
                if (odd) CALL(free, blocks[i], 0);
                else CALL(realloc, blocks[i], 0);
            }
        REQUIRE(intact(slots[0]), "contents");
    }
    /* Aligned blocks come back too: together these are far more than the limit. */
    for (int i = 0; reuses && i < 4 * first_count; i++) {
        void *bytes = memalign(4096, SIZE / 2);
        REQUIRE(bytes, "recovery");
        free(bytes);
    }
}

/* The very first call fails, and the allocator starts properly once there is memory. */
static void starved_start(void) {
    struct rlimit limit;
    getrlimit(RLIMIT_DATA, &limit);
    setrlimit(RLIMIT_DATA, &(struct rlimit){1, limit.rlim_max});
    GIVES_NULL(CALL(malloc, 5000, 0), ENOMEM, "ENOMEM");
    GIVES_NULL(CALL(calloc, 5000, 1), ENOMEM, "ENOMEM");
    setrlimit(RLIMIT_DATA, &limit);
    for (int round = 0; round < 50; round++) random_call();
}

int main(int argc, char **argv) {
    alignment = atol(argv[2]), effort = atol(argv[3]), knows_sizes = atol(argv[4]), reuses = atol(argv[5]);
    if (!strcmp(argv[1], "RANDOM_CALLS")) random_calls(0);
    else if (!strcmp(argv[1], "SHARED_BREAK")) random_calls(1);
    else if (!strcmp(argv[1], "ZERO_AND_NULL")) zero_and_null();
    else if (!strcmp(argv[1], "OVERFLOW")) overflow();
    else if (!strcmp(argv[1], "EXHAUSTION")) exhaustion();
    else if (!strcmp(argv[1], "STARVED_START")) starved_start();
    else return 2;
    return 0;
}
