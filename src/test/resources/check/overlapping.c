/* Threads that resize, free and map as fast as they can, so that what one call gives up goes to another thread before
   that call has returned. Each holds few blocks, and relies on every byte that it may. */
#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { THREADS = 4, ROUNDS = 60, LARGE = 140000 };

static pthread_barrier_t start;
static char *passed;

/* Both ends of a block are written. */
static char *mark(char *block) {
    block[0] = block[malloc_usable_size(block) - 1] = 1;
    return block;
}

static void *work(void *seed) {
    unsigned random = (long)seed;
    char *block = mark(malloc(8)), *pages;
    pthread_barrier_wait(&start);
    for (int round = 0; round < ROUNDS; round++) {
        size_t size = 1 + rand_r(&random) % 200;
        switch (rand_r(&random) % 16) {
        case 0:
            free(realloc(mark(malloc(LARGE)), size));
            break;
        case 1:
        case 2:
            pages = mmap(NULL, LARGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
            for (int i = 0; i < LARGE; i += 4096) pages[i + 100] = 1;
            munmap(pages, LARGE);
            break;
        case 3:
        case 4:
        case 5:
            free(__atomic_exchange_n(&passed, mark(calloc(size, 1)), __ATOMIC_ACQ_REL));
            break;
        case 6:
            free(mark(memalign(32, size)));
            break;
        default:
            block = realloc(block, size);
            if (block[0] != 1) _exit(1);
            mark(block);
        }
    }
    return block;
}

int main(void) {
    pthread_t threads[THREADS];
    void *block;
    int status;
    pthread_barrier_init(&start, NULL, THREADS + 1);
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, work, (void *)i);
    pthread_barrier_wait(&start);
    for (int child = 0; child < 4; child++) { /* each ends with the other threads in the middle of anything */
        if (!fork()) _exit(0);
        if (wait(&status) < 0 || status) return 1;
    }
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], &block), free(block);
    free(passed);
}
