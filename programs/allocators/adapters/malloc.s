# malloc and free for an allocator that knows them by a course's names.
#
# The files in this folder are patterns. When Weir links one, it renames course_malloc to mm_malloc,
# myalloc or whichever the allocator has, and the others likewise. They add what the C standard
# promises and a course seldom asks for, and pass addresses through unchanged.

        .ifndef GRAIN
        .equ    GRAIN, 1                # sizes are rounded up to a multiple of this
        .endif
        .ifndef SIZE_BITS
        .equ    SIZE_BITS, 38           # a size that needs more cannot fit the address space
        .endif

        .text

# void *malloc(size_t size): course_malloc, which never sees a size that could wrap. Sets ENOMEM.
        .globl  malloc
        .type   malloc, @function
malloc:
        addi    t0, a0, GRAIN - 1
        or      t1, t0, a0              # too large before rounding, or after
        srli    t1, t1, SIZE_BITS
        bnez    t1, 2f
        andi    a0, t0, -GRAIN
        bnez    a0, 1f
        tail    course_malloc           # for size 0, NULL is no failure
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        call    course_malloc
        ld      ra, 8(sp)
        addi    sp, sp, 16
        beqz    a0, 2f
        ret
2:      tail    __out_of_memory
        .size   malloc, . - malloc

# void free(void *payload): course_free, which never sees NULL.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 1f
        tail    course_free
1:      ret
        .size   free, . - free
