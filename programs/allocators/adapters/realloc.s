# realloc for an allocator that knows it by a course's name; see malloc.s.

        .equ    SIZE_BITS, 38

        .text

# void *realloc(void *payload, size_t size): with NULL it is malloc; with size 0 it frees and gives
# NULL. Only a true resizing reaches course_realloc. Sets ENOMEM.
        .globl  realloc
        .type   realloc, @function
realloc:
        bnez    a0, 1f
        mv      a0, a1
        tail    malloc
1:      srli    t0, a1, SIZE_BITS
        bnez    t0, 4f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        bnez    a1, 2f
        call    free
        li      a0, 0
        j       3f
2:      call    course_realloc
        bnez    a0, 3f
        call    __out_of_memory
3:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
4:      tail    __out_of_memory
        .size   realloc, . - realloc
