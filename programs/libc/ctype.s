# Classes of ASCII characters. Each test gives 1 or 0; EOF and bytes from 128 up are in no class.
#
# One unsigned comparison tests a range: c - first wraps to a huge number when c is below first.

        .equ    CASE_BIT, 0x20          # all that separates 'a' from 'A'
        .equ    LETTERS, 26
        .equ    TAB, 9
        .equ    SPACE, 32
        .equ    DELETE, 127

        .text

# int isdigit(int c): 0 to 9.
        .globl  isdigit
        .type   isdigit, @function
isdigit:
        addi    a0, a0, -'0'
        sltiu   a0, a0, 10
        ret
        .size   isdigit, . - isdigit

# int islower(int c): a to z.
        .globl  islower
        .type   islower, @function
islower:
        addi    a0, a0, -'a'
        sltiu   a0, a0, LETTERS
        ret
        .size   islower, . - islower

# int isupper(int c): A to Z.
        .globl  isupper
        .type   isupper, @function
isupper:
        addi    a0, a0, -'A'
        sltiu   a0, a0, LETTERS
        ret
        .size   isupper, . - isupper

# int isalpha(int c): a letter of either case.
        .globl  isalpha
        .type   isalpha, @function
isalpha:
        ori     a0, a0, CASE_BIT
        addi    a0, a0, -'a'
        sltiu   a0, a0, LETTERS
        ret
        .size   isalpha, . - isalpha

# int isalnum(int c): a letter or a digit.
        .globl  isalnum
        .type   isalnum, @function
isalnum:
        li      a1, LETTERS
        j       digit_or_letter
        .size   isalnum, . - isalnum

# int isxdigit(int c): a digit, or a to f in either case.
        .globl  isxdigit
        .type   isxdigit, @function
isxdigit:
        li      a1, 6
        j       digit_or_letter
        .size   isxdigit, . - isxdigit

# int digit_or_letter(int c, int letters): a digit, or one of the first letters of the alphabet.
        .type   digit_or_letter, @function
digit_or_letter:
        addi    t0, a0, -'0'
        sltiu   t0, t0, 10
        ori     a0, a0, CASE_BIT
        addi    a0, a0, -'a'
        sltu    a0, a0, a1
        or      a0, a0, t0
        ret
        .size   digit_or_letter, . - digit_or_letter

# int isspace(int c): a space, or one of \t \n \v \f \r, which are consecutive.
        .globl  isspace
        .type   isspace, @function
isspace:
        addi    t0, a0, -TAB
        sltiu   t0, t0, 5
        addi    a0, a0, -SPACE
        seqz    a0, a0
        or      a0, a0, t0
        ret
        .size   isspace, . - isspace

# int isblank(int c): a space or a tab.
        .globl  isblank
        .type   isblank, @function
isblank:
        addi    t0, a0, -TAB
        seqz    t0, t0
        addi    a0, a0, -SPACE
        seqz    a0, a0
        or      a0, a0, t0
        ret
        .size   isblank, . - isblank

# int iscntrl(int c): below the space, or DEL.
        .globl  iscntrl
        .type   iscntrl, @function
iscntrl:
        sltiu   t0, a0, SPACE
        addi    a0, a0, -DELETE
        seqz    a0, a0
        or      a0, a0, t0
        ret
        .size   iscntrl, . - iscntrl

# int isprint(int c): from the space to the tilde.
        .globl  isprint
        .type   isprint, @function
isprint:
        addi    a0, a0, -SPACE
        sltiu   a0, a0, DELETE - SPACE
        ret
        .size   isprint, . - isprint

# int isgraph(int c): printable, and not the space.
        .globl  isgraph
        .type   isgraph, @function
isgraph:
        addi    a0, a0, -(SPACE + 1)
        sltiu   a0, a0, DELETE - (SPACE + 1)
        ret
        .size   isgraph, . - isgraph

# int ispunct(int c): visible, and neither a letter nor a digit.
        .globl  ispunct
        .type   ispunct, @function
ispunct:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        call    isgraph
        beqz    a0, 1f
        mv      a0, s0
        call    isalnum
        seqz    a0, a0
1:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   ispunct, . - ispunct

# int isascii(int c): from 0 to 127.
        .globl  isascii
        .type   isascii, @function
isascii:
        sltiu   a0, a0, DELETE + 1
        ret
        .size   isascii, . - isascii

# int toascii(int c): the low seven bits.
        .globl  toascii
        .type   toascii, @function
toascii:
        andi    a0, a0, DELETE
        ret
        .size   toascii, . - toascii

# int tolower(int c): the small letter for a capital; anything else unchanged.
        .globl  tolower
        .type   tolower, @function
tolower:
        addi    t0, a0, -'A'
        li      t1, LETTERS
        bgeu    t0, t1, 1f
        xori    a0, a0, CASE_BIT
1:      ret
        .size   tolower, . - tolower

# int toupper(int c): the capital for a small letter; anything else unchanged.
        .globl  toupper
        .type   toupper, @function
toupper:
        addi    t0, a0, -'a'
        li      t1, LETTERS
        bgeu    t0, t1, 1f
        xori    a0, a0, CASE_BIT
1:      ret
        .size   toupper, . - toupper
