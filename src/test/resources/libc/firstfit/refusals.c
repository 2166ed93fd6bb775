/* Zero sizes, NULL, and sizes that cannot be had. None of them may change the heap. */
#include "check.h"

#define REFUSED(call, error) (errno = 0, assert(!(call) && errno == (error)))

int main(void) {
    static const size_t huge[] = {1UL << 50, INT64_MAX - 64, INT64_MAX - 31, INT64_MAX, 1UL << 63, SIZE_MAX - 64, SIZE_MAX};
    char *kept = memset(malloc(40), 7, 40), *top = sbrk(0);
    void *result = kept;
    REFUSED(malloc(0), 0), REFUSED(calloc(0, 9), 0), REFUSED(realloc(NULL, 0), 0), REFUSED(memalign(64, 0), 0);
    free(NULL);
    assert(malloc_usable_size(NULL) == 0);
    for (unsigned i = 0; i < sizeof huge / sizeof *huge; i++) {
        REFUSED(malloc(huge[i]), ENOMEM), REFUSED(calloc(huge[i], 1), ENOMEM), REFUSED(calloc(1 << 14, huge[i]), ENOMEM);
        REFUSED(realloc(kept, huge[i]), ENOMEM), REFUSED(aligned_alloc(4096, huge[i]), ENOMEM);
        assert(posix_memalign(&result, 8, huge[i]) == ENOMEM);
    }
    REFUSED(memalign(1UL << 63, 1), ENOMEM), REFUSED(memalign(0, 8), EINVAL), REFUSED(aligned_alloc(48, 48), EINVAL);
    assert(posix_memalign(&result, 4, 8) == EINVAL && posix_memalign(&result, 24, 8) == EINVAL && result == kept);
    assert(posix_memalign(&result, 8, 0) == 0 && !result);
    assert(walk() == 1 && blocks[0].used && all(kept, 40, 7) && sbrk(0) == top);

    REFUSED(realloc(kept, 0), 0);
    assert(walk() == 1 && !blocks[0].used && realloc(NULL, 40) == kept);
    return 0;
}
