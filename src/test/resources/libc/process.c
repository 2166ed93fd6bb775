/* The wrappers of calls about memory, time and the process; the mutex; the environment. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
#include "show.h"

static long microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static void memory(void) {
    SHOW(getpagesize()), SHOW(sysconf(_SC_PAGESIZE)), SHOW(sysconf(-5));
    char *start = sbrk(0);
    SHOW(sbrk(24) == start), SHOW((char *)sbrk(-8) - start), SHOW((char *)sbrk(0) - start), SHOW(brk(start));
    SHOW(sbrk(INTPTR_MAX)), SHOW(sbrk(INTPTR_MIN)), SHOW(brk(start + (1L << 50))), SHOW(sbrk(0) == start);
    char *page = (char *)syscall(SYS_mmap, 0L, 4096L, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1L, 0L);
    *page = 5;
    page = mremap(page, 4096, 8192, MREMAP_MAYMOVE);
    SHOW(*page), SHOW(madvise(page, 4096, MADV_DONTNEED)), SHOW(*page), SHOW(munmap(page + 1, 1)), SHOW(munmap(page, 8192));
    int *array = reallocarray(NULL, 3, sizeof *array);
    SHOW(OR_FAIL(array)), SHOW(OR_FAIL(reallocarray(array, SIZE_MAX / 2, 3)));
    free(array);
}

static void clocks(void) {
    struct timespec bad = {0, 1000000000}, tick;
    struct timeval day;
    time_t copy, now = time(&copy);
    long before = microseconds();
    clock_t used = clock();
    SHOW(now == copy), SHOW(gettimeofday(&day, NULL)), SHOW(day.tv_sec >= now), SHOW(time(NULL) >= now);
    SHOW(usleep(1500)), SHOW(microseconds() - before >= 1500), SHOW(sleep(0)), SHOW(nanosleep(&bad, NULL));
    SHOW(clock() >= used), SHOW(clock_getres(CLOCK_MONOTONIC, &tick)), SHOW(clock_gettime(999, &tick));
}

static void process(void) {
    struct rlimit limit, same;
    struct rusage usage;
    char bytes[9];
    SHOW(getpid() == gettid()), SHOW(syscall(SYS_getpid) == getpid()), SHOW(syscall(SYS_close, 99));
    SHOW(kill(getpid(), 0)), SHOW(tgkill(getpid(), gettid(), 0)), SHOW(raise(0)), SHOW(raise(999)), SHOW(sched_yield());
    SHOW(getrlimit(RLIMIT_DATA, &limit)), SHOW(setrlimit(RLIMIT_DATA, &limit)), SHOW(prlimit(0, RLIMIT_DATA, NULL, &same));
    SHOW(same.rlim_cur == limit.rlim_cur), SHOW(getrusage(RUSAGE_SELF, &usage)), SHOW(getrandom(bytes, 9, 0));

    static char *variables[] = {"AB=1", "A=2=3", "EMPTY=", "A=later", "BARE", NULL};
    static const char *const names[] = {"A", "AB", "ABC", "EMPTY", "BARE", ""};
    environ = variables;
    for (int i = 0; i < 6; i++) printf("%s: %s\n", names[i], getenv(names[i]) ? getenv(names[i]) : "unset");
}

static void mutex(void) {
    static pthread_mutex_t zeroed;
    pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
    SHOW(pthread_mutex_trylock(&zeroed)), SHOW(pthread_mutex_trylock(&zeroed)), SHOW(pthread_mutex_init(&zeroed, NULL));
    SHOW(pthread_mutex_trylock(&zeroed)), SHOW(pthread_mutex_lock(&m)), SHOW(pthread_mutex_trylock(&m));
    SHOW(pthread_mutex_destroy(&m)), SHOW(pthread_mutex_unlock(&m)), SHOW(pthread_mutex_destroy(&m));
}

int main(void) {
    puts("glibc allocates this stream's buffer before the break is measured");
    memory(), clocks(), process(), mutex();
    return 0;
}
