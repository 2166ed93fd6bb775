# The parts of a conversion that printf and scanf write alike: a number, and a size such as hh or l.

        .equ    TOO_LARGE, 0x80000000   # INT_MAX + 1

        .text

# __parse_count(const char *format): reads decimal digits, perhaps none. Gives what follows them in
# a0, and their value in a1, which stops growing at TOO_LARGE.
        .globl  __parse_count
        .type   __parse_count, @function
__parse_count:
        li      a1, 0
        li      t1, 10
        li      t2, TOO_LARGE
1:      lbu     t0, 0(a0)
        addi    t0, t0, -'0'
        bgeu    t0, t1, 2f
        addi    a0, a0, 1
        mul     a1, a1, t1
        add     a1, a1, t0
        bleu    a1, t2, 1b
        mv      a1, t2
        j       1b
2:      ret
        .size   __parse_count, . - __parse_count

# __parse_size(const char *format): reads a size modifier, perhaps none. Gives what follows it in
# a0, and the argument's size in a1: 1, 2, 4 or 8 bytes, or 16 for L and ll, which mean long double
# to a floating conversion and 8 bytes to any other.
        .globl  __parse_size
        .type   __parse_size, @function
__parse_size:
        lbu     t0, 0(a0)
        li      a1, 2
        li      t2, 1                   # the size if the letter is doubled
        li      t1, 'h'
        beq     t0, t1, 1f
        li      a1, 8
        li      t2, 16
        li      t1, 'l'
        beq     t0, t1, 1f
        li      t1, 'j'
        beq     t0, t1, 2f
        li      t1, 'z'
        beq     t0, t1, 2f
        li      t1, 't'
        beq     t0, t1, 2f
        li      a1, 16
        li      t1, 'L'
        beq     t0, t1, 2f
        li      a1, 4
        ret
1:      lbu     t1, 1(a0)
        bne     t0, t1, 2f
        mv      a1, t2
        addi    a0, a0, 1
2:      addi    a0, a0, 1
        ret
        .size   __parse_size, . - __parse_size

# void __store_sized(void *to, long value, int size): stores an integer of a size from __parse_size.
        .globl  __store_sized
        .type   __store_sized, @function
__store_sized:
        li      t0, 4
        bgtu    a2, t0, 8f
        beq     a2, t0, 4f
        li      t0, 2
        beq     a2, t0, 2f
        sb      a1, 0(a0)
        ret
2:      sh      a1, 0(a0)
        ret
4:      sw      a1, 0(a0)
        ret
8:      sd      a1, 0(a0)
        ret
        .size   __store_sized, . - __store_sized
