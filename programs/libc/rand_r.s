# Pseudo-random numbers from a state that the caller keeps, the same as glibc's.

        .equ    MULTIPLIER, 1103515245
        .equ    INCREMENT, 12345

        .text

# int rand_r(unsigned *state): from 0 to RAND_MAX. Steps a linear congruential generator three
# times. Its low bits repeat quickly, so the result is made of 11, 10 and 10 bits from bit 16 up.
        .globl  rand_r
        .type   rand_r, @function
rand_r:
        lw      t0, 0(a0)
        li      t1, MULTIPLIER
        li      t2, INCREMENT
        li      t3, 0                   # the result so far
        li      t4, 0x7ff               # the bits to take
        li      t5, 3
1:      mul     t0, t0, t1
        add     t0, t0, t2
        srli    t6, t0, 16
        and     t6, t6, t4
        slli    t3, t3, 10
        or      t3, t3, t6
        li      t4, 0x3ff
        addi    t5, t5, -1
        bnez    t5, 1b
        sw      t0, 0(a0)
        mv      a0, t3
        ret
        .size   rand_r, . - rand_r
