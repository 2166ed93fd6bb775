/* The mem routines at every alignment, for lengths on both sides of several word boundaries. */
#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include "seeded.h"

enum { WORDS = 8, LONGEST = 26 };
static unsigned long first[WORDS], second[WORDS];
static char *const a = (char *)first, *const b = (char *)second;

static void one_case(int routine, int to, int from, int size) {
    switch (routine) {
        case 0: mix(offset(memcpy(a + to, b + from, size), a)); break;
        case 1: mix(offset(memmove(a + to + 8, a + from, size), a)); break;
        case 2: mix(offset(memmove(a + to, a + from * 2, size), a)); break;
        case 3: mix(offset(memset(a + to, from * 0x55 - 0x55, size), a)); break;
        case 4: mix(offset(mempcpy(a + to, b + from, size), a)); break;
        case 5: mix(offset(memccpy(a + to, b + from, b[12], size), a)); break;
        case 6: mix(offset(memchr(a + to, a[from * 3], size), a)); break;
        case 7: mix(offset(memrchr(a + to, a[from * 3] + 256, size), a)); break;
        case 8: bcopy(a + from, a + to, size); break;
        case 9: bzero(a + to, size); break;
        default:
            memcpy(a + to, b + from, 13);
            mix(sign(memcmp(a + to, b + from, size)));
            mix(!bcmp(a + to, b + from, size));
    }
}

int main(void) {
    static const char *const names[] = {"memcpy", "memmove up", "memmove either way", "memset", "mempcpy",
                                        "memccpy", "memchr", "memrchr", "bcopy", "bzero", "memcmp"};
    for (int routine = 0; routine < 11; routine++) {
        for (int to = 0; to < 8; to++)
            for (int from = 0; from < 8; from++)
                for (int size = 0; size <= LONGEST; size += routine < 4 ? 1 : 5) {
                    for (int i = 0; i < 6; i++) first[i] = next(), second[i] = ~first[i] * 3;
                    one_case(routine, to, from, size);
                    for (int i = 0; i < WORDS; i++) mix(first[i]);
                }
        printf("%s %016lx\n", names[routine], digest);
    }
    return 0;
}
