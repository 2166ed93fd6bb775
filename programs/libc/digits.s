# Between numbers and digits, for printf, scanf and strtol.

        .equ    CASE_BIT, 0x20
        .equ    LETTERS, 26
        .equ    NOT_A_DIGIT, 36

        .text

# char *__digits(unsigned long value, int base, char *end, int ten): writes value so that it ends
# just before end, and gives where it starts. Division yields the last digit first, hence the
# direction. ten is the digit after 9: 'a' or 'A'. Zero has no digits at all.
        .globl  __digits
        .type   __digits, @function
__digits:
        li      t2, 10
1:      beqz    a0, 3f
        divu    t0, a0, a1
        mul     t1, t0, a1              # cheaper than a second division
        sub     t1, a0, t1
        mv      a0, t0
        addi    t0, t1, '0'
        bltu    t1, t2, 2f
        sub     t0, t1, t2
        add     t0, t0, a3
2:      addi    a2, a2, -1
        sb      t0, 0(a2)
        j       1b
3:      mv      a0, a2
        ret
        .size   __digits, . - __digits

# int __digit_value(int c): 0 to 9 for a digit, 10 to 35 for a letter, and otherwise 36, which is
# too large for any base.
        .globl  __digit_value
        .type   __digit_value, @function
__digit_value:
        addi    t0, a0, -'0'
        li      t1, 10
        bltu    t0, t1, 1f
        ori     t0, a0, CASE_BIT
        addi    t0, t0, 10 - 'a'
        blt     t0, t1, 2f
        li      t1, 10 + LETTERS
        blt     t0, t1, 1f
2:      li      t0, NOT_A_DIGIT
1:      mv      a0, t0
        ret
        .size   __digit_value, . - __digit_value
