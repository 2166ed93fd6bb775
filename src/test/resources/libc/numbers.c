/* Random sequences, absolute values and division. */
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include "seeded.h"

int main(void) {
    static const unsigned seeds[] = {0, 1, 42, 127773, 0x7fffffff, 0x80000000, 0x80000001, 0xffffffff};
    printf("unseeded %d\n", rand());
    for (int i = 0; i < 8; i++) {
        unsigned state = seeds[i];
        srand(state);
        printf("seed %u: %d", state, rand());
        for (int n = 0; n < 500; n++) mix(rand()), mix(rand_r(&state));
        srandom(seeds[i] + 7);
        printf(" %ld %u %016lx\n", random(), state, digest);
    }
    printf("%d %d %ld %lld %jd\n", abs(-3), abs(INT_MAX), labs(-LONG_MAX), llabs(-5), imaxabs(6));
    for (int a = -7; a <= 7; a += 14)
        for (int b = -2; b <= 2; b += 4) {
            div_t i = div(a, b);
            ldiv_t l = ldiv(a * 10000000001, b);
            lldiv_t ll = lldiv(a, b);
            printf("%d %d, %ld %ld, %lld %lld\n", i.quot, i.rem, l.quot, l.rem, ll.quot, ll.rem);
        }
    return 0;
}
