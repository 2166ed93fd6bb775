# Reading an integer from text: white space, a sign, perhaps 0x, then digits. Base 0 means as in C
# source: 0x for 16, a leading 0 for 8, else 10. long and long long are both 64 bits.

        .equ    EINVAL, 22
        .equ    ERANGE, 34
        .equ    CASE_BIT, 0x20
        .equ    MAX_BASE, 36

        .text

# long strtol(const char *s, char **end, int base): sets *end, unless end is NULL, to just past the
# number, or to s if there is none. Too large a number gives LONG_MAX or LONG_MIN, and ERANGE.
        .globl  strtol
        .type   strtol, @function
strtol:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    parse_integer
        ld      ra, 8(sp)
        addi    sp, sp, 16
        li      t0, 0x7fffffffffffffff
        add     t0, t0, a1              # a negative number may be larger by one
        bnez    a2, 2f
        bgtu    a0, t0, 2f
        beqz    a1, 1f
        neg     a0, a0
1:      ret
2:      li      a0, ERANGE
        mv      a1, t0                  # 2^63 is also the bit pattern of LONG_MIN
        tail    __fail
        .size   strtol, . - strtol

# unsigned long strtoul(const char *s, char **end, int base): likewise, with ULONG_MAX for too large
# a number. A minus sign is allowed, and negates.
        .globl  strtoul
        .type   strtoul, @function
strtoul:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    parse_integer
        ld      ra, 8(sp)
        addi    sp, sp, 16
        bnez    a2, 2f
        beqz    a1, 1f
        neg     a0, a0
1:      ret
2:      li      a0, ERANGE
        li      a1, -1
        tail    __fail
        .size   strtoul, . - strtoul

# long long strtoll(const char *s, char **end, int base): strtol.
        .globl  strtoll
        .type   strtoll, @function
strtoll:
        tail    strtol
        .size   strtoll, . - strtoll

# unsigned long long strtoull(const char *s, char **end, int base): strtoul.
        .globl  strtoull
        .type   strtoull, @function
strtoull:
        tail    strtoul
        .size   strtoull, . - strtoull

# intmax_t strtoimax(const char *s, char **end, int base): strtol.
        .globl  strtoimax
        .type   strtoimax, @function
strtoimax:
        tail    strtol
        .size   strtoimax, . - strtoimax

# uintmax_t strtoumax(const char *s, char **end, int base): strtoul.
        .globl  strtoumax
        .type   strtoumax, @function
strtoumax:
        tail    strtoul
        .size   strtoumax, . - strtoumax

# parse_integer(const char *s, char **end, int base): gives the magnitude in a0, 1 in a1 if there
# was a minus sign, and non-zero in a2 if the magnitude needs more than 64 bits. Sets *end.
        .type   parse_integer, @function
parse_integer:
        addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      s0, 48(sp)
        sd      s1, 40(sp)
        sd      s2, 32(sp)
        sd      s3, 24(sp)
        sd      s4, 16(sp)
        sd      s5, 8(sp)
        sd      s6, 0(sp)
        mv      s0, a0                  # next character
        mv      s1, a1
        mv      s2, a2
        li      s3, 0                   # magnitude
        li      s4, 0                   # negative?
        li      s5, 0                   # overflowed?
        mv      s6, a0                  # just past the last digit
        li      t0, MAX_BASE
        bgtu    s2, t0, .Lbad_base
        li      t0, 1
        beq     s2, t0, .Lbad_base

1:      lbu     a0, 0(s0)
        call    isspace
        beqz    a0, 2f
        addi    s0, s0, 1
        j       1b
2:      lbu     t0, 0(s0)
        li      t1, '+'
        beq     t0, t1, 3f
        li      t1, '-'
        bne     t0, t1, .Lprefix
        li      s4, 1
3:      addi    s0, s0, 1

.Lprefix:
        li      t2, 10                  # the base, if the caller gave 0
        lbu     t0, 0(s0)
        li      t1, '0'
        bne     t0, t1, 5f
        li      t2, 8
        lbu     t0, 1(s0)
        ori     t0, t0, CASE_BIT
        li      t1, 'x'
        bne     t0, t1, 5f
        li      t2, 16
        beqz    s2, 4f
        bne     s2, t2, .Ldigit
4:      addi    s6, s0, 1               # "0x" with no digit is the number 0, then an x
        addi    s0, s0, 2
5:      bnez    s2, .Ldigit
        mv      s2, t2

.Ldigit:
        lbu     a0, 0(s0)
        call    __digit_value
        bgeu    a0, s2, 6f
        mulhu   t0, s3, s2              # what the product loses
        or      s5, s5, t0
        mul     s3, s3, s2
        add     s3, s3, a0
        sltu    t0, s3, a0              # what the sum loses
        or      s5, s5, t0
        addi    s0, s0, 1
        mv      s6, s0
        j       .Ldigit

.Lbad_base:
        li      a0, EINVAL
        call    __fail
        j       7f
6:      beqz    s1, 7f
        sd      s6, 0(s1)
7:      mv      a0, s3
        mv      a1, s4
        mv      a2, s5
        ld      ra, 56(sp)
        ld      s0, 48(sp)
        ld      s1, 40(sp)
        ld      s2, 32(sp)
        ld      s3, 24(sp)
        ld      s4, 16(sp)
        ld      s5, 8(sp)
        ld      s6, 0(sp)
        addi    sp, sp, 64
        ret
        .size   parse_integer, . - parse_integer
