# Counting and rearranging bits. RV64IMA has no instruction for these, so a compiler turns
# __builtin_clzl and its kin into calls. In the names, "si" means 32 bits and "di" 64.

        .text

# int __clzdi2(unsigned long x): the zeros above the highest one; 64 for 0. A binary search.
        .globl  __clzdi2
        .type   __clzdi2, @function
__clzdi2:
        li      t0, 64
        li      t1, 32
1:      srl     t2, a0, t1
        beqz    t2, 2f
        mv      a0, t2                  # the highest one is in the upper part
        sub     t0, t0, t1
2:      srli    t1, t1, 1
        bnez    t1, 1b
        sub     a0, t0, a0
        ret
        .size   __clzdi2, . - __clzdi2

# int __clrsbdi2(long x): the bits after the sign bit that equal it.
        .globl  __clrsbdi2
        .type   __clrsbdi2, @function
__clrsbdi2:
        srai    t0, a0, 63
        xor     a0, a0, t0              # now they are zeros
        slli    a0, a0, 1
        ori     a0, a0, 1
        j       __clzdi2
        .size   __clrsbdi2, . - __clrsbdi2

# int __popcountdi2(unsigned long x): the number of ones. Adds neighbours in ever wider fields.
        .globl  __popcountdi2
        .type   __popcountdi2, @function
__popcountdi2:
        li      t1, 0x5555555555555555
        srli    t0, a0, 1
        and     t0, t0, t1
        sub     a0, a0, t0              # each pair of bits holds its own count
        li      t1, 0x3333333333333333
        srli    t0, a0, 2
        and     t0, t0, t1
        and     a0, a0, t1
        add     a0, a0, t0              # each four bits
        li      t1, 0x0f0f0f0f0f0f0f0f
        srli    t0, a0, 4
        add     a0, a0, t0
        and     a0, a0, t1              # each byte
        li      t1, 0x0101010101010101
        mul     a0, a0, t1              # the top byte gets the sum of all eight
        srli    a0, a0, 56
        ret
        .size   __popcountdi2, . - __popcountdi2

# int __ctzdi2(unsigned long x): the zeros below the lowest one; 64 for 0.
        .globl  __ctzdi2
        .type   __ctzdi2, @function
__ctzdi2:
        addi    t0, a0, -1
        not     a0, a0
        and     a0, a0, t0              # ones in just those places
        j       __popcountdi2
        .size   __ctzdi2, . - __ctzdi2

# int __ffsdi2(long x): the place of the lowest one, counting from 1; 0 for 0.
        .globl  __ffsdi2
        .type   __ffsdi2, @function
__ffsdi2:
        beqz    a0, 1f
        addi    t0, a0, -1
        xor     a0, a0, t0              # ones up to and including it
        j       __popcountdi2
1:      ret
        .size   __ffsdi2, . - __ffsdi2

# int ffs(int x): the same for an int.
        .globl  ffs
        .type   ffs, @function
ffs:
        j       __ffsdi2
        .size   ffs, . - ffs

# int __paritydi2(unsigned long x): 1 if the number of ones is odd. Folds x in half until one bit
# is left.
        .globl  __paritydi2
        .type   __paritydi2, @function
__paritydi2:
        li      t1, 32
1:      srl     t0, a0, t1
        xor     a0, a0, t0
        srli    t1, t1, 1
        bnez    t1, 1b
        andi    a0, a0, 1
        ret
        .size   __paritydi2, . - __paritydi2

# long __bswapdi2(long x): x with its bytes in the opposite order.
        .globl  __bswapdi2
        .type   __bswapdi2, @function
__bswapdi2:
        mv      t0, a0
        li      t1, 8
1:      andi    t2, t0, 0xff
        srli    t0, t0, 8
        slli    a0, a0, 8
        or      a0, a0, t2
        addi    t1, t1, -1
        bnez    t1, 1b
        ret
        .size   __bswapdi2, . - __bswapdi2

# int __bswapsi2(int x): the same for four bytes.
        .globl  __bswapsi2
        .type   __bswapsi2, @function
__bswapsi2:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    __bswapdi2
        srai    a0, a0, 32
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   __bswapsi2, . - __bswapsi2
