# Comparing bytes.

        .text

# int memcmp(const void *a, const void *b, size_t size): the difference of the first pair of bytes
# that differ, taken as unsigned; 0 if none do.
        .globl  memcmp
        .type   memcmp, @function
memcmp:
1:      beqz    a2, 2f
        lbu     t0, 0(a0)
        lbu     t1, 0(a1)
        addi    a0, a0, 1
        addi    a1, a1, 1
        addi    a2, a2, -1
        beq     t0, t1, 1b
        sub     a0, t0, t1
        ret
2:      li      a0, 0
        ret
        .size   memcmp, . - memcmp
