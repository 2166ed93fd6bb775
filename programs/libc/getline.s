# Reading a line of any length into a buffer that grows.

        .equ    FIRST_CAPACITY, 120
        .equ    NEWLINE, 10
        .equ    EINVAL, 22

        .text

# ssize_t getline(char **line, size_t *capacity, FILE *f): getdelim, up to a newline.
        .globl  getline
        .type   getline, @function
getline:
        mv      a3, a2
        li      a2, NEWLINE
        tail    getdelim
        .size   getline, . - getline

# ssize_t getdelim(char **line, size_t *capacity, int last, FILE *f): reads through the byte last
# and adds a NUL. *line is NULL or from malloc, and is the caller's to free even after a failure.
# Gives the length, or -1 at the end of the file or on an error.
        .globl  getdelim
        .type   getdelim, @function
getdelim:
        beqz    tp, .Lgetdelim          # see stream_lock.s
        mv      a4, a3
        lla     a5, .Lgetdelim
        tail    __with_stream_locked
.Lgetdelim:
        addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      s0, 48(sp)
        sd      s1, 40(sp)
        sd      s2, 32(sp)
        sd      s3, 24(sp)
        sd      s4, 16(sp)
        sd      s5, 8(sp)
        mv      s0, a0
        mv      s1, a1
        andi    s2, a2, 0xff
        mv      s3, a3
        li      s4, 0                   # the length so far
        beqz    s0, .Linvalid
        beqz    s1, .Linvalid
        ld      t0, 0(s0)
        bnez    t0, .Lnext
        sd      zero, 0(s1)

.Lnext:
        ld      t0, 0(s1)
        addi    t1, s4, 2               # room for one more byte and the NUL
        bgeu    t0, t1, 2f
        slli    s5, t0, 1               # doubling keeps the copying linear in all
        li      t0, FIRST_CAPACITY
        bgeu    s5, t0, 1f
        mv      s5, t0
1:      ld      a0, 0(s0)
        mv      a1, s5
        call    realloc
        beqz    a0, .Lnothing
        sd      a0, 0(s0)
        sd      s5, 0(s1)
2:      mv      a0, s3
        call    fgetc
        bltz    a0, 3f
        ld      t0, 0(s0)
        add     t0, t0, s4
        sb      a0, 0(t0)
        sb      zero, 1(t0)
        addi    s4, s4, 1
        bne     a0, s2, .Lnext
3:      mv      a0, s4
        bnez    s4, 4f
        j       .Lnothing

.Linvalid:
        li      a0, EINVAL
        call    __fail
.Lnothing:
        li      a0, -1
4:      ld      ra, 56(sp)
        ld      s0, 48(sp)
        ld      s1, 40(sp)
        ld      s2, 32(sp)
        ld      s3, 24(sp)
        ld      s4, 16(sp)
        ld      s5, 8(sp)
        addi    sp, sp, 64
        ret
        .size   getdelim, . - getdelim
