# Shifting an __int128, which a compiler asks for when it optimises for size. The low half is in a0
# and the high half in a1; the count, from 0 to 127, is in a2.
#
# A shift instruction uses only the low six bits of its count, so shifting by -n shifts by 64 - n.

        .text

# __int128 __ashlti3(__int128 x, int count): x << count.
        .globl  __ashlti3
        .type   __ashlti3, @function
__ashlti3:
        beqz    a2, 1f
        andi    t0, a2, 64
        bnez    t0, 2f
        neg     t0, a2
        srl     t0, a0, t0              # the bits that cross into the high half
        sll     a1, a1, a2
        or      a1, a1, t0
        sll     a0, a0, a2
1:      ret
2:      sll     a1, a0, a2
        li      a0, 0
        ret
        .size   __ashlti3, . - __ashlti3

# unsigned __int128 __lshrti3(unsigned __int128 x, int count): x >> count, bringing in zeros.
        .globl  __lshrti3
        .type   __lshrti3, @function
__lshrti3:
        beqz    a2, 1f
        andi    t0, a2, 64
        bnez    t0, 2f
        neg     t0, a2
        sll     t0, a1, t0              # the bits that cross into the low half
        srl     a0, a0, a2
        or      a0, a0, t0
        srl     a1, a1, a2
1:      ret
2:      srl     a0, a1, a2
        li      a1, 0
        ret
        .size   __lshrti3, . - __lshrti3

# __int128 __ashrti3(__int128 x, int count): x >> count, bringing in copies of the sign. A negative
# x is the complement of a positive one, and so is its result.
        .globl  __ashrti3
        .type   __ashrti3, @function
__ashrti3:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        srai    s0, a1, 63              # all ones if x is negative
        xor     a0, a0, s0
        xor     a1, a1, s0
        call    __lshrti3
        xor     a0, a0, s0
        xor     a1, a1, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   __ashrti3, . - __ashrti3
