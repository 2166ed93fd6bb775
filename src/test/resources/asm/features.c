/* Makes a compiler emit as many kinds of directive and relocation as it can. It is never run. */
#include <stdarg.h>

extern int absent(void) __attribute__((weak));
extern long elsewhere[];
int s1, a0 = 7, zero, café = 3; /* names of registers, and one that needs quotes */
int shared __attribute__((common));
static long counters[300];
static const char *const names[] = {"one", "two\n", "\x01\377\"", "█"};
_Alignas(64) char aligned[3] = {1};
const double ratio = 1.5;
const __int128 wide = (__int128)-5 << 70;
struct { short a; char b[5]; long *c; } mixed = {-2, "hi", &counters[17]};

__attribute__((constructor(200))) static void later(void) { s1 += elsewhere[1]; }
__attribute__((constructor(101))) static void sooner(void) { a0 += elsewhere[2]; }
__attribute__((constructor)) static void last(void) { zero += elsewhere[3]; }

int sum(int count, ...) {
    va_list values;
    va_start(values, count);
    int total = 0;
    while (count--) total += va_arg(values, int);
    va_end(values);
    return total;
}
int total(int, ...) __attribute__((weak, alias("sum")));

long atomics(long *p, int *q) {
    long expected = 1;
    __atomic_compare_exchange_n(p, &expected, 2, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
    __atomic_thread_fence(__ATOMIC_ACQ_REL);
    return __atomic_fetch_add(q, 1, __ATOMIC_ACQUIRE) + __atomic_exchange_n(p, 5, __ATOMIC_RELEASE);
}

long choose(int which, long x) {
    static void *const labels[] = {&&even, &&odd};
    switch (which) {
    case 0: return counters[x]++;
    case 1: return names[x][0];
    case 2: return absent ? 1 : shared;
    case 3: return x * 0x123456789abcdef;
    case 4: goto *labels[x & 1];
    case 5: return (long)(x * ratio);
    case 6: __builtin_trap();
    }
even:
    __asm__ volatile("1: rdcycle %0\n\tbeqz %0, 1b" : "=r"(x));
odd:
    return x + café;
}

#define TEN(s) s s s s s s s s s s
void far(volatile long *p) {
    while (*p) { TEN(TEN(TEN(p[1] = p[2];))) }
}
