/* qsort and bsearch, on arrays small and large, of several element sizes and initial orders. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "seeded.h"

static unsigned long storage[10000];
static unsigned char *const array = (unsigned char *)storage;
static long comparisons;

static int by_key(const void *a, const void *b) {
    const unsigned char *x = a, *y = b;
    comparisons++;
    return x[0] != y[0] ? x[0] - y[0] : x[1] - y[1];
}

/* An element's other bytes follow from its key, so the result does not depend on how ties fall. */
static void sort(size_t count, size_t size, int order) {
    for (size_t i = 0; i < count; i++) {
        unsigned key = order == 0 ? below(65536) : order == 1 ? i : order == 2 ? count - i : below(3);
        for (size_t j = 0; j < size; j++) array[i * size + j] = j ? key * j : key >> 8;
    }
    comparisons = 0;
    qsort(array, count, size, by_key);
    size_t bits = 1;
    while (count >> bits) bits++;
    if (comparisons > (long)(2 * count * bits)) printf("too many comparisons for %zu\n", count);
    mix_bytes(array, count * size);
}

int main(void) {
    static const size_t sizes[] = {2, 3, 8, 24};
    for (int order = 0; order < 4; order++) {
        for (size_t count = 0; count < 34; count++) sort(count, ONE_OF(sizes), order);
        printf("order %d %016lx\n", order, digest);
    }
    sort(1100, 64, 0);
    sort(261, 255, 2);
    printf("large %016lx\n", digest);

    for (int count = 0; count < 12; count++) {
        for (int i = 0; i < count; i++) array[2 * i] = 0, array[2 * i + 1] = 2 * i + 1;
        for (unsigned char key[2] = {0, 0}; key[1] <= 2 * count; key[1]++)
            printf("%ld ", offset(bsearch(key, array, count, 2, by_key), array));
        puts("|");
    }
    return 0;
}
