# The one way in which an allocator fails.

        .equ    ENOMEM, 12

        .text

# void *__out_of_memory(void): sets errno to ENOMEM and gives NULL.
        .globl  __out_of_memory
        .type   __out_of_memory, @function
__out_of_memory:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    __errno_location
        li      t0, ENOMEM
        sw      t0, 0(a0)
        li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   __out_of_memory, . - __out_of_memory
