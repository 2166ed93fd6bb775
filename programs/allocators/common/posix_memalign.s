# POSIX's form of aligned allocation, which gives the error as its result.

        .equ    ENOMEM, 12
        .equ    EINVAL, 22

        .text

# int posix_memalign(void **result, size_t alignment, size_t size): stores the block, or NULL for
# size 0, and gives 0. Otherwise leaves *result alone and gives ENOMEM, or EINVAL unless alignment
# is a power of two and at least the size of a pointer.
        .weak   posix_memalign
        .type   posix_memalign, @function
posix_memalign:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      s1, a2
        li      a0, EINVAL
        li      t0, 8
        bltu    a1, t0, 2f
        addi    t0, a1, -1
        and     t0, t0, a1
        bnez    t0, 2f
        mv      a0, a1
        mv      a1, s1
        call    memalign
        bnez    a0, 1f
        beqz    s1, 1f
        li      a0, ENOMEM
        j       2f
1:      sd      a0, 0(s0)
        li      a0, 0
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   posix_memalign, . - posix_memalign
