/* Seeded choices, and a digest that folds many results into one line of output. */
#include <stddef.h>

static unsigned long seed = 0x9e3779b97f4a7c15;
static unsigned long digest;

static inline unsigned long next(void) {
    seed ^= seed << 13;
    seed ^= seed >> 7;
    return seed ^= seed << 17;
}

static inline unsigned below(unsigned limit) { return (next() >> 20) % limit; }

/* A number whose length in bits is itself random. */
static inline unsigned long any_size(void) {
    unsigned shift = below(64);
    return next() >> shift;
}

#define ONE_OF(choices) ((choices)[below(sizeof(choices) / sizeof *(choices))])

static inline void mix(unsigned long value) {
    digest = (digest ^ value) * 0x100000001b3;
    digest ^= digest >> 29;
}

static inline void mix_bytes(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) mix(((const unsigned char *)bytes)[i]);
}

static inline int sign(long n) { return (n > 0) - (n < 0); }

/* Where a result points, without printing an address. */
static inline long offset(const void *found, const void *base) {
    return found ? (const char *)found - (const char *)base : -1;
}
