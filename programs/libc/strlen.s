# Measuring a string. Like every string routine here it goes a byte at a time and never reads past
# the NUL, so a bad access that a checker sees inside it is always the caller's.

        .text

# size_t strlen(const char *s): the number of bytes before the NUL.
        .globl  strlen
        .type   strlen, @function
strlen:
        addi    t0, a0, -1
1:      addi    t0, t0, 1
        lbu     t1, 0(t0)
        bnez    t1, 1b
        sub     a0, t0, a0
        ret
        .size   strlen, . - strlen
