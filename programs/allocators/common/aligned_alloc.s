# C11's name for aligned allocation.

        .text

# void *aligned_alloc(size_t alignment, size_t size): memalign.
        .weak   aligned_alloc
        .type   aligned_alloc, @function
aligned_alloc:
        tail    memalign
        .size   aligned_alloc, . - aligned_alloc
