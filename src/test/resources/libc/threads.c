/* The life of a thread: its result, its errno, its stack, and the ways in which it can end. */
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include "show.h"

static pthread_t main_thread;
static pthread_barrier_t all_set;
static sem_t may_end, ending;

static void *square(void *n) { return (void *)((long)n * (long)n); }

static void *name_itself(void *unused) { pthread_exit((void *)pthread_self()); }

static void *keep_errno(void *n) {
    int first = errno;
    errno = (long)n;
    pthread_barrier_wait(&all_set);
    return (void *)(long)(first + errno);
}

static void *use_stack(void *size) {
    volatile char bytes[(long)size];
    bytes[0] = 3, bytes[(long)size - 1] = 4;
    return (void *)(long)(bytes[0] + bytes[(long)size - 1]);
}

static void *linger(void *unused) {
    sem_wait(&may_end);
    sem_post(&ending);
    return NULL;
}

static long result_of(pthread_t thread) {
    void *result;
    return pthread_join(thread, &result) ? -1 : (long)result;
}

static void *outlive_main(void *unused) {
    printf("main ended with %ld\n", result_of(main_thread));
    return NULL;
}

static void at_exit(void) { puts("the last thread runs the exit handlers"); }

int main(void) {
    pthread_t threads[4], thread;
    pthread_attr_t attributes;
    size_t size;
    int state;

    main_thread = pthread_self();
    errno = 77;
    pthread_barrier_init(&all_set, NULL, 4);
    for (long i = 0; i < 4; i++) pthread_create(&threads[i], NULL, keep_errno, (void *)(i + 1));
    for (int i = 0; i < 4; i++) printf("errno %ld\n", result_of(threads[i]));
    printf("main's errno %d\n", errno);
    SHOW(pthread_equal(main_thread, pthread_self()) != 0);
    SHOW(pthread_join(pthread_self(), NULL));

    SHOW(pthread_create(&thread, NULL, square, (void *)12));
    SHOW(pthread_equal(thread, main_thread));
    SHOW(result_of(thread));
    pthread_create(&thread, NULL, name_itself, NULL);
    SHOW(result_of(thread) == (long)thread);

    SHOW(pthread_attr_init(&attributes));
    SHOW(pthread_attr_setstacksize(&attributes, 100));
    SHOW(pthread_attr_setstacksize(&attributes, (size_t)1 << 60));
    SHOW(pthread_create(&thread, &attributes, square, NULL));
    SHOW(pthread_attr_setstacksize(&attributes, 12000000));
    SHOW((pthread_attr_getstacksize(&attributes, &size), size));
    pthread_create(&thread, &attributes, use_stack, (void *)11900000);
    SHOW(result_of(thread));

    sem_init(&may_end, 0, 0);
    sem_init(&ending, 0, 0);
    SHOW((pthread_attr_getdetachstate(&attributes, &state), state));
    SHOW(pthread_attr_setdetachstate(&attributes, 2));
    SHOW(pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED));
    pthread_create(&thread, &attributes, linger, NULL);
    SHOW(pthread_join(thread, NULL));
    SHOW(pthread_detach(thread));
    sem_post(&may_end);
    sem_wait(&ending);
    SHOW(pthread_attr_destroy(&attributes));
    int failures = 0;
    for (int i = 0; i < 30; i++) { /* detached before, while or after it ends */
        failures += pthread_create(&thread, NULL, square, NULL);
        for (int turn = 0; turn < i % 3; turn++) sched_yield();
        failures += pthread_detach(thread);
    }
    SHOW(failures);

    atexit(at_exit);
    pthread_create(&thread, NULL, outlive_main, NULL);
    pthread_exit((void *)42);
}
