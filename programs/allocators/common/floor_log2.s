# The logarithm that turns a size into the number of a list. RV64IMA has no instruction for it.

        .text

# long __floor_log2(size_t n): the position of the highest 1 in n, which must not be 0. It is a
# binary search: is there a 1 above the lowest 32 bits? Then above 16 of those that remain?
        .globl  __floor_log2
        .type   __floor_log2, @function
__floor_log2:
        mv      t0, a0
        li      a0, 0
        .irp    bits, 32, 16, 8, 4, 2, 1
        srli    t1, t0, \bits
        beqz    t1, 1f
        mv      t0, t1
        addi    a0, a0, \bits
1:
        .endr
        ret
        .size   __floor_log2, . - __floor_log2
