/* Standard names, a mutex, and a log. Its calloc is what an optimiser would turn into a call to calloc. */
#include <pthread.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>
#define MORE sbrk
#include "pool.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

void *malloc(size_t size) {
    pthread_mutex_lock(&lock);
    void *payload = take(size);
#ifdef LOG
    fprintf(stderr, "%s %zu\n", LOG, size);
#endif
    pthread_mutex_unlock(&lock);
    return payload;
}

void free(void *payload) {
    pthread_mutex_lock(&lock);
    if (payload) give_back(payload);
    pthread_mutex_unlock(&lock);
}

void *calloc(size_t count, size_t size) {
    if (size && count > (size_t)-1 / size) return NULL;
    void *payload = malloc(count * size);
    if (payload) memset(payload, 0, count * size);
    return payload;
}

void *realloc(void *payload, size_t size) { return payload ? resize(payload, size) : malloc(size); }
