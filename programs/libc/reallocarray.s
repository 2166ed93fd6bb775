# realloc for an array, safe against a product that wraps.

        .equ    ENOMEM, 12

        .text

# void *reallocarray(void *old, size_t count, size_t size): realloc to count * size bytes. If that
# overflows, gives NULL and ENOMEM, and the old block stays as it was.
        .globl  reallocarray
        .type   reallocarray, @function
reallocarray:
        mulhu   t0, a1, a2
        bnez    t0, 1f
        mul     a1, a1, a2
        tail    realloc
1:      li      a0, ENOMEM
        li      a1, 0
        tail    __fail
        .size   reallocarray, . - reallocarray
