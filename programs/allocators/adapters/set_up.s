# Calls mm_init or initMem, here course_init, once: when the program asks, or else on first use.

        .equ    STDERR, 2

# What tells that course_init failed. Weir sets CHECK from its result's type.
        .equ    NOTHING, 0
        .equ    NEGATIVE, 1             # int mm_init(void)
        .equ    FALSE, 2                # bool mm_init(void)
        .ifndef CHECK
        .equ    CHECK, NOTHING
        .endif

        .ifndef REGION_SIZE
        .equ    REGION_SIZE, 64 << 20   # initMem's argument; mm_init takes none
        .endif
        .if     REGION_SIZE < 1
        .error  "REGION_SIZE must be at least 1 byte"
        .endif

        .bss
        .balign 8
        .globl  __is_set_up
__is_set_up:
        .zero   8
result:
        .zero   8

        .comm   __was_unasked, 8, 8     # mem_reset_brk clears it too

        .section .rodata
complaint:
        .ascii  "mm_init reported failure, so there is no heap to allocate from\n"
        .equ    COMPLAINT_LENGTH, . - complaint

        .text

# void __set_up_unasked(void): for guard.s. If mm_init fails, says so and aborts.
        .globl  __set_up_unasked
        .type   __set_up_unasked, @function
__set_up_unasked:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        li      t0, 1
        sd      t0, __is_set_up, t1     # first, since course_init may itself allocate
        li      a0, REGION_SIZE
        call    course_init
        .if     CHECK != NOTHING
        .if     CHECK == NEGATIVE
        bgez    a0, 1f
        .else
        bnez    a0, 1f
        .endif
        li      a0, STDERR
        lla     a1, complaint
        li      a2, COMPLAINT_LENGTH
        call    write
        call    abort
        .endif
1:      sd      a0, result, t1
        li      t0, 1
        sd      t0, __was_unasked, t1
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   __set_up_unasked, . - __set_up_unasked

# The program's own calls of course_init come here. If a malloc has got in ahead of the first, as
# fopen's may, starting again would lose its block, so that call just gets the earlier result.
        .globl  asked_init
        .type   asked_init, @function
asked_init:
        ld      t0, __was_unasked
        beqz    t0, 1f
        sd      zero, __was_unasked, t1
        ld      a0, result
        ret
1:      li      t0, 1
        sd      t0, __is_set_up, t1
        tail    course_init
        .size   asked_init, . - asked_init
