# calloc for an allocator that knows it by a course's name; see malloc.s.

        .equ    SIZE_BITS, 38

        .text

# void *calloc(size_t count, size_t size): course_calloc, which never sees a product that overflows.
# Sets ENOMEM.
        .globl  calloc
        .type   calloc, @function
calloc:
        mulhu   t0, a0, a1
        mul     t1, a0, a1
        srli    t2, t1, SIZE_BITS
        or      t0, t0, t2
        bnez    t0, 2f
        bnez    t1, 1f
        li      a0, 0
        tail    malloc                  # there is nothing to zero
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        call    course_calloc
        ld      ra, 8(sp)
        addi    sp, sp, 16
        beqz    a0, 2f
        ret
2:      tail    __out_of_memory
        .size   calloc, . - calloc
