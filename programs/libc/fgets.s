# Reading characters and lines.

        .equ    NEWLINE, 10

        .text

# int getc(FILE *f): fgetc.
        .globl  getc
        .type   getc, @function
getc:
        tail    fgetc
        .size   getc, . - getc

# int getchar(void): fgetc from stdin.
        .globl  getchar
        .type   getchar, @function
getchar:
        ld      a0, stdin
        tail    fgetc
        .size   getchar, . - getchar

# char *fgets(char *line, int size, FILE *f): reads through a newline, but at most size - 1 bytes,
# and adds a NUL. Gives line, or NULL on an error or if the file has no more.
        .globl  fgets
        .type   fgets, @function
fgets:
        beqz    tp, .Lfgets             # see stream_lock.s
        mv      a4, a2
        lla     a5, .Lfgets
        tail    __with_stream_locked
.Lfgets:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        mv      s1, a0                  # where the next byte goes
        add     s2, a0, a1
        addi    s2, s2, -1              # the last byte, kept for the NUL
        mv      s3, a2
        blez    a1, 4f
1:      beq     s1, s2, 2f
        mv      a0, s3
        call    fgetc
        bltz    a0, 3f
        sb      a0, 0(s1)
        addi    s1, s1, 1
        li      t0, NEWLINE
        bne     a0, t0, 1b
2:      sb      zero, 0(s1)
        mv      a0, s0
        j       5f
3:      beq     s1, s0, 4f
        mv      a0, s3
        call    feof
        bnez    a0, 2b                  # a last line need not end with a newline
4:      li      a0, 0
5:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   fgets, . - fgets
