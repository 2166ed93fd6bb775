# Reading a decimal number with no way to learn of an error: text that is no number gives 0.

        .text

# int atoi(const char *s): the low 32 bits of atol.
        .globl  atoi
        .type   atoi, @function
atoi:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    atol
        sext.w  a0, a0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   atoi, . - atoi

# long atol(const char *s): strtol in base 10.
        .globl  atol
        .type   atol, @function
atol:
        li      a1, 0
        li      a2, 10
        tail    strtol
        .size   atol, . - atol

# long long atoll(const char *s): atol.
        .globl  atoll
        .type   atoll, @function
atoll:
        tail    atol
        .size   atoll, . - atoll
