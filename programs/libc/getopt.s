# Reading a command line's options. As in glibc, they may come after operands: each is moved down
# past the operands before it, so that in the end those are together, from argv[optind] on.
#
#     argv:  name | options read | operands passed | words not yet seen
#                                  ^ optind          ^ optind + passed
#
# getopt_take shares these registers with getopt:
#
#     s0  argc     s1  argv

        .section .rodata
unknown_format:
        .asciz  "%s: invalid option -- '%c'\n"
missing_format:
        .asciz  "%s: option requires an argument -- '%c'\n"

        .data
        .balign 8
        .globl  optarg
        .globl  optind
        .globl  opterr
        .globl  optopt
optarg: .dword  0                       # the latest option's argument
optind: .word   1                       # set it to 0 to start afresh
opterr: .word   1                       # set it to 0 for no messages
optopt: .word   '?'                     # the letter that was refused
passed: .word   0
        .balign 8
letters:
        .dword  0                       # what is left of a word such as -abc, or NULL

        .text

# int getopt(int argc, char **argv, const char *known): the next option's letter, '?' for a bad one,
# or -1 after the last or at "--". In known, ':' follows a letter that takes an argument, and "::"
# one that may. A leading '+' stops at the first operand. A leading ':' stops the messages, and is
# then the result for a missing argument.
        .globl  getopt
        .type   getopt, @function
getopt:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        mv      s1, a1
        lbu     t0, 0(a2)
        addi    t0, t0, -'+'
        seqz    a3, t0                  # whether an operand ends the options
        add     s2, a2, a3
        sd      zero, optarg, t0
        lw      t0, optind
        bnez    t0, 1f
        li      t0, 1
        sw      t0, optind, t1
        sw      zero, passed, t1
        sd      zero, letters, t1
1:      ld      a0, letters
        bnez    a0, .Lletter

.Lword:
        lw      t0, optind
        lw      t1, passed
        add     t0, t0, t1
        bge     t0, s0, .Lend
        slli    t0, t0, 3
        add     t0, s1, t0
        ld      t0, 0(t0)
        li      a4, '-'
        lbu     t2, 0(t0)
        bne     t2, a4, 1f
        lbu     a5, 1(t0)
        bnez    a5, 2f                  # a lone "-" is an operand
1:      bnez    a3, .Lend
        addi    t1, t1, 1
        sw      t1, passed, t0
        j       .Lword
2:      lbu     t0, 2(t0)
        sub     s3, a5, a4
        or      s3, s3, t0              # zero only for "--"
        call    getopt_take
        addi    a0, a0, 1
        bnez    s3, .Lletter
.Lend:
        sw      zero, passed, t0
        li      s3, -1
        j       .Lreturn

.Lletter:
        lbu     s3, 0(a0)
        addi    a0, a0, 1
        lbu     t0, 0(a0)
        bnez    t0, 1f
        li      a0, 0
1:      sd      a0, letters, t0
        li      t0, ':'
        beq     s3, t0, .Lunknown
        mv      a0, s2
        mv      a1, s3
        call    strchr
        beqz    a0, .Lunknown
        li      t0, ':'
        lbu     t1, 1(a0)
        bne     t1, t0, .Lreturn
        lbu     t1, 2(a0)
        ld      a0, letters             # the argument is the rest of this word,
        sd      zero, letters, t2
        bnez    a0, 2f
        beq     t1, t0, 2f
        call    getopt_take             # or else the next word
        beqz    a0, .Lmissing
2:      sd      a0, optarg, t0
        j       .Lreturn

.Lunknown:
        lla     a1, unknown_format
        li      t1, '?'
        j       1f
.Lmissing:
        lla     a1, missing_format
        li      t1, ':'
1:      sw      s3, optopt, t0
        mv      a3, s3
        mv      s3, t1
        lbu     t0, 0(s2)
        li      t1, ':'
        beq     t0, t1, .Lreturn
        li      s3, '?'
        lw      t0, opterr
        beqz    t0, .Lreturn
        ld      a0, stderr
        ld      a2, 0(s1)
        call    fprintf

.Lreturn:
        mv      a0, s3
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   getopt, . - getopt

# char *getopt_take(void): the first word not yet seen, which joins the options read; or NULL.
        .type   getopt_take, @function
getopt_take:
        li      a0, 0
        lw      t0, optind
        lw      t1, passed
        add     t2, t0, t1
        bge     t2, s0, 3f
        addi    t0, t0, 1
        sw      t0, optind, t3
        slli    t2, t2, 3
        add     t2, s1, t2
        ld      a0, 0(t2)
1:      beqz    t1, 2f
        ld      t0, -8(t2)              # each operand passed moves up one place
        sd      t0, 0(t2)
        addi    t2, t2, -8
        addi    t1, t1, -1
        j       1b
2:      sd      a0, 0(t2)
3:      ret
        .size   getopt_take, . - getopt_take
