# Stands before a routine that must not run until the allocator has been set up. Weir makes a copy
# for each, such as __wrap_mm_malloc, and sends the calls of other files there; see malloc.s.

        .text

        .globl  guard
        .type   guard, @function
guard:
        ld      t0, __is_set_up
        bnez    t0, 1f
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        sd      a2, 0(sp)
        call    __set_up_unasked
        ld      ra, 24(sp)
        ld      a0, 16(sp)
        ld      a1, 8(sp)
        ld      a2, 0(sp)
        addi    sp, sp, 32
1:      tail    routine
        .size   guard, . - guard
