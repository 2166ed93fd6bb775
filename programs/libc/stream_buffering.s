# Choosing when a stream's output is sent.

        .equ    FILE_BUFFER, 48         # see stream.s
        .equ    FILE_CAPACITY, 56
        .equ    FILE_FLAGS, 64
        .equ    BY_LINE, 8
        .equ    UNBUFFERED, 16
        .equ    UNDECIDED, 32

        .equ    EOF, -1
        .equ    _IOFBF, 0
        .equ    _IOLBF, 1
        .equ    _IONBF, 2
        .equ    BUFSIZ, 8192

        .text

# int setvbuf(FILE *f, char *buffer, int mode, size_t size): sets full, line or no buffering. With
# NULL the stream keeps the buffer that it has. Gives 0, or EOF for an unknown mode.
        .globl  setvbuf
        .type   setvbuf, @function
setvbuf:
        beqz    tp, .Lsetvbuf           # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lsetvbuf
        tail    __with_stream_locked
.Lsetvbuf:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        mv      s3, a3
        li      a0, EOF
        li      t0, _IONBF
        bgtu    s2, t0, 2f
        mv      a0, s0
        call    fflush
        bnez    a0, 2f
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, ~(BY_LINE | UNBUFFERED | UNDECIDED)
        li      t1, BY_LINE
        mul     t1, t1, s2              # the three modes become 0, BY_LINE and UNBUFFERED
        or      t0, t0, t1
        sd      t0, FILE_FLAGS(s0)
        li      t0, _IONBF
        beq     s2, t0, 2f
        beqz    s1, 2f
        beqz    s3, 2f
        sd      s1, FILE_BUFFER(s0)
        sd      s3, FILE_CAPACITY(s0)
2:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   setvbuf, . - setvbuf

# void setbuf(FILE *f, char *buffer): full buffering in BUFSIZ bytes; with NULL, no buffering.
        .globl  setbuf
        .type   setbuf, @function
setbuf:
        li      a2, _IOFBF
        li      a3, BUFSIZ
        bnez    a1, setvbuf
        li      a2, _IONBF
        j       setvbuf
        .size   setbuf, . - setbuf

# void setlinebuf(FILE *f): line buffering.
        .globl  setlinebuf
        .type   setlinebuf, @function
setlinebuf:
        li      a1, 0
        li      a2, _IOLBF
        li      a3, 0
        j       setvbuf
        .size   setlinebuf, . - setlinebuf
