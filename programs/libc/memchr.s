# Finding a byte in memory.

        .text

# void *memchr(const void *bytes, int byte, size_t size): stops at the first match; or NULL.
        .globl  memchr
        .type   memchr, @function
memchr:
        andi    a1, a1, 0xff
1:      beqz    a2, 2f
        lbu     t0, 0(a0)
        beq     t0, a1, 3f
        addi    a0, a0, 1
        addi    a2, a2, -1
        j       1b
2:      li      a0, 0
3:      ret
        .size   memchr, . - memchr

# void *memrchr(const void *bytes, int byte, size_t size): the last match, or NULL.
        .globl  memrchr
        .type   memrchr, @function
memrchr:
        andi    a1, a1, 0xff
        mv      t1, a0
        add     a0, a0, a2
1:      beq     a0, t1, 2f
        addi    a0, a0, -1
        lbu     t0, 0(a0)
        bne     t0, a1, 1b
        ret
2:      li      a0, 0
        ret
        .size   memrchr, . - memrchr
