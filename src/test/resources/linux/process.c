/* Clocks, limits, signals that do nothing, futexes and random bytes. */
#include "probe.h"

static long now(int clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * 1000000000L + time.tv_nsec;
}

int main(void)
{
    begin();
    struct timespec time, brief = {0, 2000000}, overfull = {0, 1000000000}, negative = {-1, 0};
    SHOW(RAW(clock_gettime, 99, &time));
    SHOW(RAW(clock_gettime, CLOCK_MONOTONIC, BAD));
    SHOW(RAW(clock_getres, 99, &time));
    SHOW(RAW(clock_getres, CLOCK_REALTIME, 0L));
    SHOW(RAW(gettimeofday, 0L, 0L));
    SHOW(RAW(gettimeofday, BAD, 0L));
    SHOW(now(CLOCK_REALTIME) > 1700000000 * 1000000000L);
    SHOW(RAW(nanosleep, &overfull, 0L));
    SHOW(RAW(nanosleep, &negative, 0L));
    SHOW(RAW(nanosleep, BAD, 0L));
    long before = now(CLOCK_MONOTONIC);
    SHOW(RAW(nanosleep, &brief, 0L));
    SHOW(RAW(clock_nanosleep, CLOCK_MONOTONIC, 0, &brief, 0L));
    SHOW(now(CLOCK_MONOTONIC) - before >= 2 * brief.tv_nsec);
    SHOW(RAW(clock_nanosleep, CLOCK_REALTIME, 1 /* TIMER_ABSTIME */, &brief, 0L));
    SHOW(RAW(clock_nanosleep, 99, 0, &brief, 0L));
    SHOW(RAW(clock_nanosleep, CLOCK_MONOTONIC_RAW, 0, &brief, 0L));

    puts("limits");
    struct rlimit old, upside_down = {2, 1}, lower = {64 << 20, 128 << 20};
    struct rusage usage;
    SHOW(RAW(getrlimit, 99, &old));
    SHOW(RAW(getrlimit, RLIMIT_DATA, BAD));
    SHOW(RAW(setrlimit, RLIMIT_DATA, &upside_down));
    SHOW(RAW(setrlimit, 99, &lower));
    SHOW(RAW(setrlimit, RLIMIT_DATA, BAD));
    SHOW(RAW(prlimit64, 0, RLIMIT_AS, &lower, 0L));
    SHOW(RAW(prlimit64, getpid(), RLIMIT_AS, 0L, &old));
    SHOW(old.rlim_cur + old.rlim_max);
    SHOW(RAW(prlimit64, 0x7fffffff, RLIMIT_AS, 0L, &old));
    TRY(mmap(0, 64 << 20, PROT_NONE, ANON, -1, 0));
    TRY(mmap(0, 32 << 20, PROT_NONE, ANON, -1, 0));
    SHOW(RAW(getrusage, 5, &usage));
    SHOW(RAW(getrusage, RUSAGE_SELF, BAD));
    SHOW(getrusage(RUSAGE_SELF, &usage) == 0 && usage.ru_minflt > 0 && usage.ru_maxrss > 0);

    puts("the process itself");
    SHOW(getpid() == gettid());
    SHOW(RAW(kill, getpid(), 0));
    SHOW(RAW(kill, getpid(), 17 /* SIGCHLD */));
    SHOW(RAW(kill, getpid(), 65));
    SHOW(RAW(tgkill, getpid(), 0, 0));
    SHOW(RAW(sched_yield, 0));
    int word = 5;
    SHOW(RAW(futex, &word, 128 /* FUTEX_WAIT_PRIVATE */, 4, 0L));
    SHOW(RAW(futex, &word, 128, 5, &brief));
    SHOW(RAW(futex, &word, 128, 5, &overfull));
    SHOW(RAW(futex, BAD, 128, 5, 0L));
    SHOW(RAW(futex, (char *)&word + 1, 129 /* FUTEX_WAKE_PRIVATE */, 1, 0L));
    SHOW(RAW(futex, &word, 129, 1, 0L));
    SHOW(RAW(getrandom, &word, 4L, 0));
    SHOW(RAW(getrandom, &word, 4L, 8));
    SHOW(RAW(getrandom, &word, 4L, 6));
    SHOW(RAW(getrandom, BAD, 4L, 0));
    SHOW(RAW(getrandom, BAD, 0L, 0));
}
