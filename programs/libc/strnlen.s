# Measuring text that may have no NUL.

        .text

# size_t strnlen(const char *s, size_t limit): strlen, but reads at most limit bytes.
        .globl  strnlen
        .type   strnlen, @function
strnlen:
        mv      t0, a0
        add     a1, a0, a1              # may wrap, so it is only compared for equality
1:      beq     t0, a1, 2f
        lbu     t1, 0(t0)
        beqz    t1, 2f
        addi    t0, t0, 1
        j       1b
2:      sub     a0, t0, a0
        ret
        .size   strnlen, . - strnlen
