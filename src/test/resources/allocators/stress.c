/* Four threads pass blocks to each other through a few slots, so most blocks are resized or freed by a thread that
   did not allocate them. Every byte is checked. Prints how many such frees there were, or what went wrong. */
#include <malloc.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#ifndef ROUNDS
#define ROUNDS 60
#endif
enum { THREADS = 4, SLOTS = 8, HUGE = 17000 };

/* Its bytes repeat a mark that no other block has. */
typedef struct { uint64_t *words; size_t size; uint64_t mark; } Block;

static Block blocks[THREADS][ROUNDS], *slots[SLOTS];
static pthread_barrier_t start;
static long crossings;

static void require(int condition, const char *rule) {
    if (!condition) dprintf(1, "broken: %s\n", rule), _exit(1);
}

static void fill(Block *b) {
    size_t i;
    for (i = 0; i < b->size / 8; i++) b->words[i] = b->mark;
    for (i *= 8; i < b->size; i++) ((uint8_t *)b->words)[i] = b->mark >> i % 8 * 8;
}

static int holds(const uint64_t *words, size_t size, uint64_t mark) {
    uint64_t difference = 0;
    size_t i;
    for (i = 0; i < size / 8; i++) difference |= words[i] ^ mark;
    for (i *= 8; i < size; i++) difference |= ((uint8_t *)words)[i] ^ (uint8_t)(mark >> i % 8 * 8);
    return !difference;
}

static void release(Block *b) {
    if (!b) return;
    require(holds(b->words, b->size, b->mark), "contents");
    free(b->words);
}

static void *work(void *number) {
    Block *mine = blocks[(long)number];
    unsigned random = (long)number;
    pthread_barrier_wait(&start);
    for (Block *b = mine; b < mine + ROUNDS; b++) {
        Block **slot = &slots[rand_r(&random) % SLOTS], *old = __atomic_exchange_n(slot, NULL, __ATOMIC_ACQ_REL);
        if (old && (old < mine || old >= mine + ROUNDS)) __atomic_fetch_add(&crossings, 1, __ATOMIC_RELAXED);
        b->size = rand_r(&random) % 40 ? 1 + rand_r(&random) % 150 : HUGE;
        b->mark = (b - blocks[0] + 1) * 0x9e3779b97f4a7c15;
        switch (rand_r(&random) % 6) {
        case 0:
            require((b->words = calloc(1, b->size)) && holds(b->words, b->size, 0), "calloc zeroes");
            break;
        case 1:
            require((b->words = memalign(64, b->size)) && (uintptr_t)b->words % 64 == 0, "alignment");
            break;
        case 2:
            if (old) {
                require(holds(old->words, old->size, old->mark), "contents");
                b->words = realloc(old->words, b->size);
                require(b->words && holds(b->words, old->size < b->size ? old->size : b->size, old->mark), "realloc");
                old = NULL;
                break;
            } /* fall through */
        default:
            b->words = malloc(b->size);
        }
        require(b->words && malloc_usable_size(b->words) >= b->size, "size");
        fill(b);
        release(old);
        release(__atomic_exchange_n(slot, b, __ATOMIC_ACQ_REL));
        if (b == mine + ROUNDS / 2) pthread_barrier_wait(&start); /* so that no schedule runs them one by one */
    }
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    pthread_barrier_init(&start, NULL, THREADS);
    for (long i = 0; i < THREADS; i++) require(!pthread_create(&threads[i], NULL, work, (void *)i), "threads");
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    for (int i = 0; i < SLOTS; i++) release(slots[i]);
    printf("%ld\n", crossings);
}
