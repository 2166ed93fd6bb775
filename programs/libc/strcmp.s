# Ordering strings. The result is the difference of the first pair of bytes that differ, taken as
# unsigned: negative if a comes first, 0 if the strings are equal.

        .text

# int strcmp(const char *a, const char *b): compares up to the NUL.
        .globl  strcmp
        .type   strcmp, @function
strcmp:
1:      lbu     t0, 0(a0)
        lbu     t1, 0(a1)
        bne     t0, t1, 2f
        addi    a0, a0, 1
        addi    a1, a1, 1
        bnez    t0, 1b
2:      sub     a0, t0, t1
        ret
        .size   strcmp, . - strcmp

# int strncmp(const char *a, const char *b, size_t limit): compares at most limit bytes.
        .globl  strncmp
        .type   strncmp, @function
strncmp:
1:      beqz    a2, 3f
        lbu     t0, 0(a0)
        lbu     t1, 0(a1)
        bne     t0, t1, 2f
        addi    a0, a0, 1
        addi    a1, a1, 1
        addi    a2, a2, -1
        bnez    t0, 1b
2:      sub     a0, t0, t1
        ret
3:      li      a0, 0
        ret
        .size   strncmp, . - strncmp
