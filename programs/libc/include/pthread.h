/* Mutexes. One that is all zeros is unlocked. */
#ifndef _PTHREAD_H
#define _PTHREAD_H

#include <sched.h>
#include <time.h>

typedef struct {
    int __state;
    long __reserved[4];
} pthread_mutex_t;
typedef struct { int __reserved; } pthread_mutexattr_t;

#define PTHREAD_MUTEX_INITIALIZER {0, {0}}

int pthread_mutex_init(pthread_mutex_t *, const pthread_mutexattr_t *);
int pthread_mutex_destroy(pthread_mutex_t *);
int pthread_mutex_lock(pthread_mutex_t *);
int pthread_mutex_trylock(pthread_mutex_t *);
int pthread_mutex_unlock(pthread_mutex_t *);

#endif
