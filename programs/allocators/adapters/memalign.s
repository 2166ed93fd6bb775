# memalign for an allocator whose only aligned allocation is posix_memalign.

        .equ    POINTER, 8

        .text

# void *memalign(size_t alignment, size_t size): the block, or NULL with the error in errno.
        .globl  memalign
        .type   memalign, @function
memalign:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        mv      a2, a1
        li      a1, POINTER             # posix_memalign accepts no less
        bltu    a0, a1, 1f
        mv      a1, a0
1:      mv      a0, sp
        call    posix_memalign
        ld      a1, 0(sp)
        ld      ra, 8(sp)
        addi    sp, sp, 16
        bnez    a0, 2f
        mv      a0, a1
        ret
2:      li      a1, 0
        tail    __fail
        .size   memalign, . - memalign
