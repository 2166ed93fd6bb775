/* The order of constructors, main, exit handlers and destructors; setjmp; assertions that hold. */
#include <assert.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

extern char **environ;
static jmp_buf place;

__attribute__((constructor)) static void first(int argc) { printf("first constructor, argc %d\n", argc); }
__attribute__((constructor)) static void second(void) { puts("second constructor"); }
__attribute__((destructor)) static void last(void) { printf("last destructor, with no newline"); }
__attribute__((destructor)) static void earlier(void) { puts("earlier destructor"); }

static void late(void) { puts("handler added during exit"); }
static void oldest(void) { puts("oldest handler"); }
static void newest(void) { puts("newest handler"), atexit(late); }
static void dot(void) { putchar('.'); }

/* Keeps values in saved registers while it descends, so that longjmp has some to restore. */
static long descend(long depth, int value) {
    if (depth == 0) longjmp(place, value);
    return depth < 0 ? 0 : descend(depth - 1, value) * depth + printf("not reached %d", value);
}

__attribute__((noinline)) static int jump(int value) {
    switch (setjmp(place)) {
        case 0: return descend(5, value);
        case 1: return 1;
        case -7: return -7;
        default: return 99;
    }
}

int main(int argc, char **argv, char **envp) {
    assert(argc == 1 && !argv[argc]);
    printf("environ is envp: %d\n", environ == envp);
    for (int value = -7; value <= 7; value += 7) printf("longjmp %d gives %d\n", value, jump(value));
    atexit(oldest);
    for (int i = 0; i < 40; i++) atexit(dot);
    atexit(newest);
    return 0;
}
