/* Mutexes, condition variables, barriers, semaphores and once. Each total is wrong if a wake-up or an update is lost. */
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <string.h>
#include "show.h"

enum { THREADS = 4, ROUNDS = 60 };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t not_empty = PTHREAD_COND_INITIALIZER, not_full = PTHREAD_COND_INITIALIZER, *gate;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_barrier_t *barrier;
static sem_t semaphore;
static volatile long total, slot, arrived, progress[THREADS];

/* What the threads return, and the total, added up. */
static long together(void *(*routine)(void *)) {
    pthread_t threads[THREADS];
    long sum = total = 0;
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, routine, (void *)i);
    for (int i = 0; i < THREADS; i++) {
        void *result;
        pthread_join(threads[i], &result);
        sum += (long)result;
    }
    return sum + total;
}

static void add_slowly(void) {
    long seen = total;
    sched_yield();
    total = seen + 1;
}

static void *under_mutex(void *unused) {
    for (int i = 0; i < ROUNDS; i++) pthread_mutex_lock(&mutex), add_slowly(), pthread_mutex_unlock(&mutex);
    return NULL;
}

static void *under_semaphore(void *unused) {
    for (int i = 0; i < ROUNDS; i++) sem_wait(&semaphore), add_slowly(), sem_post(&semaphore);
    return NULL;
}

static void *only_once(void *unused) {
    pthread_once(&once, add_slowly);
    return (void *)total;
}

static void *through_one_slot(void *n) {
    int producer = (long)n & 1;
    for (int i = 1; i <= ROUNDS; i++) {
        pthread_mutex_lock(&mutex);
        while (producer ? slot : !slot) pthread_cond_wait(producer ? &not_full : &not_empty, &mutex);
        total += slot;
        slot = producer ? i : 0;
        pthread_mutex_unlock(&mutex);
        pthread_cond_signal(producer ? &not_empty : &not_full);
    }
    return NULL;
}

/* The last to arrive destroys the condition variable while the others are still waking. */
static void *through_a_gate(void *unused) {
    pthread_mutex_lock(&mutex);
    if (++arrived == THREADS) {
        pthread_cond_broadcast(gate);
        pthread_cond_destroy(gate);
        memset(gate, 0, sizeof *gate);
    }
    while (arrived < THREADS) pthread_cond_wait(gate, &mutex);
    pthread_mutex_unlock(&mutex);
    return (void *)1;
}

/* Counts the rounds in which it was the serial thread, and 1,000 for each straggler that it sees. */
static void *in_step(void *n) {
    long score = 0;
    for (int round = 1; round <= ROUNDS; round++) {
        progress[(long)n] = round;
        int serial = pthread_barrier_wait(barrier) == PTHREAD_BARRIER_SERIAL_THREAD;
        if (serial && round == ROUNDS) pthread_barrier_destroy(barrier), memset(barrier, 0, sizeof *barrier);
        for (int i = 0; i < THREADS; i++) score += 1000 * (progress[i] < round);
        score += serial;
    }
    return (void *)score;
}

static struct timespec *in_nanoseconds(long delay) {
    static struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    delay += deadline.tv_nsec;
    deadline = (struct timespec){deadline.tv_sec + delay / 1000000000, delay % 1000000000};
    return &deadline;
}

static int has_passed(struct timespec deadline) {
    struct timespec *now = in_nanoseconds(0);
    return now->tv_sec > deadline.tv_sec || (now->tv_sec == deadline.tv_sec && now->tv_nsec >= deadline.tv_nsec);
}

int main(void) {
    int value;
    SHOW(together(under_mutex));
    SHOW(together(only_once));
    SHOW(together(through_one_slot));
    SHOW(pthread_cond_init(gate = malloc(sizeof *gate), NULL));
    SHOW(together(through_a_gate));
    SHOW(pthread_barrier_init(barrier = malloc(sizeof *barrier), NULL, 0));
    SHOW(pthread_barrier_init(barrier, NULL, THREADS));
    SHOW(together(in_step));

    pthread_mutex_lock(&mutex);
    struct timespec deadline = *in_nanoseconds(2000000);
    SHOW(pthread_cond_timedwait(&not_empty, &mutex, &deadline));
    SHOW(has_passed(deadline));
    SHOW(pthread_mutex_trylock(&mutex));
    SHOW(pthread_cond_timedwait(&not_empty, &mutex, &(struct timespec){-5, 0}));
    SHOW(pthread_cond_timedwait(&not_empty, &mutex, &(struct timespec){0, 1000000000}));
    pthread_mutex_unlock(&mutex);

    SHOW(sem_init(&semaphore, 0, SEM_VALUE_MAX + 1u));
    SHOW(sem_init(&semaphore, 0, SEM_VALUE_MAX));
    SHOW(sem_post(&semaphore));
    SHOW(sem_init(&semaphore, 0, 1));
    printf("under a semaphore: %ld\n", together(under_semaphore));
    SHOW((sem_getvalue(&semaphore, &value), value));
    SHOW(sem_trywait(&semaphore));
    SHOW(sem_trywait(&semaphore));
    SHOW(sem_timedwait(&semaphore, in_nanoseconds(1000000)));
    SHOW(sem_timedwait(&semaphore, &(struct timespec){0, -1}));
    SHOW(sem_destroy(&semaphore));
}
