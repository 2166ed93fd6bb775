# Dividing an __int128. The dividend is in a0 (low) and a1 (high), the divisor in a2 and a3.

        .text

# unsigned __int128 __udivti3(unsigned __int128 a, unsigned __int128 b): a / b. It also leaves a % b
# in a2 and a3, for the routines below.
        .globl  __udivti3
        .type   __udivti3, @function
__udivti3:
        or      t0, a1, a3
        bnez    t0, 1f
        divu    t0, a0, a2              # both fit one register
        remu    a2, a0, a2
        mv      a0, t0
        ret

# Long division. Each round shifts the dividend's top bit into the remainder (t0 low, t1 high), and
# a bit of the quotient into the place that this frees at the bottom.
1:      li      t0, 0
        li      t1, 0
        li      t2, 128
2:      srli    t3, t0, 63
        slli    t1, t1, 1
        or      t1, t1, t3
        srli    t3, a1, 63
        slli    t0, t0, 1
        or      t0, t0, t3
        srli    t3, a0, 63
        slli    a1, a1, 1
        or      a1, a1, t3
        slli    a0, a0, 1
        bltu    t1, a3, 4f
        sltu    t3, t0, a2              # the borrow, were we to subtract
        bne     t1, a3, 3f
        bnez    t3, 4f
3:      sub     t0, t0, a2              # the divisor goes in
        sub     t1, t1, a3
        sub     t1, t1, t3
        ori     a0, a0, 1
4:      addi    t2, t2, -1
        bnez    t2, 2b
        mv      a2, t0
        mv      a3, t1
        ret
        .size   __udivti3, . - __udivti3

# unsigned __int128 __umodti3(unsigned __int128 a, unsigned __int128 b): a % b.
        .globl  __umodti3
        .type   __umodti3, @function
__umodti3:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    __udivti3
        mv      a0, a2
        mv      a1, a3
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   __umodti3, . - __umodti3

# __int128 __divti3(__int128 a, __int128 b): a / b, rounded towards zero.
        .globl  __divti3
        .type   __divti3, @function
__divti3:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        xor     s0, a1, a3              # negative if the signs differ
        call    drop_signs
        call    __udivti3
        mv      a4, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        j       negate_if
        .size   __divti3, . - __divti3

# __int128 __modti3(__int128 a, __int128 b): a % b, which has the sign of a.
        .globl  __modti3
        .type   __modti3, @function
__modti3:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a1
        call    drop_signs
        call    __umodti3
        mv      a4, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        j       negate_if
        .size   __modti3, . - __modti3

# drop_signs(__int128 a, __int128 b): replaces each by its magnitude.
        .type   drop_signs, @function
drop_signs:
        bgez    a3, 1f
        snez    t0, a2
        neg     a2, a2
        neg     a3, a3
        sub     a3, a3, t0
1:      mv      a4, a1
        j       negate_if
        .size   drop_signs, . - drop_signs

# negate_if: negates the value in a0 and a1 if a4 is negative.
        .type   negate_if, @function
negate_if:
        bgez    a4, 1f
        snez    t0, a0                  # the borrow
        neg     a0, a0
        neg     a1, a1
        sub     a1, a1, t0
1:      ret
        .size   negate_if, . - negate_if
