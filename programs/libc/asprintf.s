# Formatted output to a new string, which the caller frees.

        .equ    SPILLED, 16             # see varargs.s

        .text

# int asprintf(char **result, const char *format, ...): gives the length, or -1 and errno.
        .globl  asprintf
        .type   asprintf, @function
asprintf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a2, sp, SPILLED + 2 * 8 # the arguments after the format
        call    vasprintf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   asprintf, . - asprintf

# int vasprintf(char **result, const char *format, va_list arguments): formats twice: once to
# measure, and once into a block of just that size.
        .globl  vasprintf
        .type   vasprintf, @function
vasprintf:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        li      a0, 0
        li      a1, 0
        mv      a2, s1
        mv      a3, s2
        call    vsnprintf
        bltz    a0, 1f
        addi    a0, a0, 1
        call    malloc
        sd      a0, 0(s0)
        beqz    a0, 1f
        mv      a1, s1
        mv      a2, s2
        call    vsprintf
        j       2f
1:      li      a0, -1
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   vasprintf, . - vasprintf
