# Finding a character in a string. The NUL counts as part of the string.

        .text

# char *strchr(const char *s, int c): the first c, or NULL.
        .globl  strchr
        .type   strchr, @function
strchr:
        andi    a1, a1, 0xff
1:      lbu     t0, 0(a0)
        beq     t0, a1, 2f
        addi    a0, a0, 1
        bnez    t0, 1b
        li      a0, 0
2:      ret
        .size   strchr, . - strchr

# char *strrchr(const char *s, int c): the last c, or NULL.
        .globl  strrchr
        .type   strrchr, @function
strrchr:
        andi    a1, a1, 0xff
        mv      t1, a0
        li      a0, 0                   # the latest match
1:      lbu     t0, 0(t1)
        bne     t0, a1, 2f
        mv      a0, t1
2:      addi    t1, t1, 1
        bnez    t0, 1b
        ret
        .size   strrchr, . - strrchr
