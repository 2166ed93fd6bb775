# Ordering strings as if every capital were a small letter.

        .equ    CASE_BIT, 0x20
        .equ    LETTERS, 26

        .text

# int strcasecmp(const char *a, const char *b): compares up to the NUL.
        .globl  strcasecmp
        .type   strcasecmp, @function
strcasecmp:
        li      a2, -1
        tail    strncasecmp
        .size   strcasecmp, . - strcasecmp

# int strncasecmp(const char *a, const char *b, size_t limit): compares at most limit bytes.
        .globl  strncasecmp
        .type   strncasecmp, @function
strncasecmp:
        li      t3, LETTERS
        li      t4, 0                   # the latest difference
1:      beqz    a2, 4f
        lbu     t0, 0(a0)
        addi    t2, t0, -'A'
        bgeu    t2, t3, 2f
        ori     t0, t0, CASE_BIT
2:      lbu     t1, 0(a1)
        addi    t2, t1, -'A'
        bgeu    t2, t3, 3f
        ori     t1, t1, CASE_BIT
3:      sub     t4, t0, t1
        bnez    t4, 4f
        addi    a0, a0, 1
        addi    a1, a1, 1
        addi    a2, a2, -1
        bnez    t0, 1b
4:      mv      a0, t4
        ret
        .size   strncasecmp, . - strncasecmp
