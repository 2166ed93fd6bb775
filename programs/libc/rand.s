# Pseudo-random numbers, the same as glibc's for the same seed. The generator is additive feedback:
#
#     r[i] = r[i - 31] + r[i - 3]   (mod 2^32),   and each result is r[i] without its lowest bit
#
# Only the last 31 values matter, so they are kept in a ring.

        .equ    RING_SIZE, 31 * 4
        .equ    LAG, 3 * 4
        .equ    WARM_UP, 310            # results thrown away after seeding
        .equ    SEED_MULTIPLIER, 16807
        .equ    SEED_MODULUS, 0x7fffffff

        .bss
        .balign 8
ring_next:                              # the slot of r[i - 31]; NULL until seeded
        .zero   8
ring:
        .zero   RING_SIZE
ring_end:

        .text

# int rand(void): from 0 to RAND_MAX. Without srand, the seed is 1.
        .globl  rand
        .type   rand, @function
rand:
        ld      t0, ring_next
        bnez    t0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        li      a0, 1
        call    srand
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ld      t0, ring_next

1:      lla     t2, ring
        addi    t1, t0, -LAG            # the slot of r[i - 3]
        bgeu    t1, t2, 2f
        addi    t1, t1, RING_SIZE
2:      lw      a0, 0(t0)
        lw      t1, 0(t1)
        addw    a0, a0, t1
        sw      a0, 0(t0)
        addi    t0, t0, 4
        lla     t1, ring_end
        bne     t0, t1, 3f
        mv      t0, t2
3:      sd      t0, ring_next, t1
        srliw   a0, a0, 1
        ret
        .size   rand, . - rand

# void srand(unsigned seed): fills the ring from a simpler generator, x = 16807 x mod (2^31 - 1).
        .globl  srand
        .type   srand, @function
srand:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        sext.w  a0, a0
        bnez    a0, 1f
        li      a0, 1                   # 0 would stay 0 for ever
1:      lla     t0, ring
        addi    t1, t0, LAG
        sd      t1, ring_next, t2
        lla     t1, ring_end
        li      t2, SEED_MULTIPLIER
        li      t3, SEED_MODULUS
2:      sw      a0, 0(t0)
        mul     a0, a0, t2
        rem     a0, a0, t3
        bgez    a0, 3f
        add     a0, a0, t3
3:      addi    t0, t0, 4
        bne     t0, t1, 2b

        li      s0, WARM_UP
4:      call    rand
        addi    s0, s0, -1
        bnez    s0, 4b
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   srand, . - srand

# long random(void): rand; the two share one sequence.
        .globl  random
        .type   random, @function
random:
        tail    rand
        .size   random, . - random

# void srandom(unsigned seed): srand.
        .globl  srandom
        .type   srandom, @function
srandom:
        tail    srand
        .size   srandom, . - srandom
