# Writing to a stream. Each output call puts its pieces in the buffer with __stream_put and ends
# with __stream_settle, which sends what may not wait:
#
#     fully buffered    nothing; the buffer goes when it is full
#     line-buffered     everything up to the last newline
#     unbuffered        everything

        .equ    FILE_READ_NEXT, 0       # see stream.s
        .equ    FILE_READ_END, 8
        .equ    FILE_PUSHED, 16
        .equ    FILE_PENDING, 32
        .equ    FILE_DUE, 40
        .equ    FILE_BUFFER, 48
        .equ    FILE_CAPACITY, 56
        .equ    FILE_FLAGS, 64
        .equ    FILE_FD, 72
        .equ    CAN_WRITE, 2
        .equ    BY_LINE, 8
        .equ    UNBUFFERED, 16
        .equ    UNDECIDED, 32
        .equ    WRITING, 64

        .equ    SYS_ioctl, 29
        .equ    TCGETS, 0x5401
        .equ    EBADF, 9
        .equ    NEWLINE, 10

        .text

# int fputc(int c, FILE *f): writes one byte and gives it, or EOF.
        .globl  fputc
        .type   fputc, @function
fputc:
        beqz    tp, .Lfputc             # see stream_lock.s
        mv      a4, a1
        lla     a5, .Lfputc
        tail    __with_stream_locked
.Lfputc:
        andi    a0, a0, 0xff
        ld      t0, FILE_FLAGS(a1)
        andi    t0, t0, WRITING | BY_LINE | UNBUFFERED
        li      t1, WRITING
        bne     t0, t1, 1f
        ld      t0, FILE_PENDING(a1)
        ld      t1, FILE_CAPACITY(a1)
        beq     t0, t1, 1f
        ld      t1, FILE_BUFFER(a1)     # the usual case: it only joins the buffer
        add     t1, t1, t0
        sb      a0, 0(t1)
        addi    t0, t0, 1
        sd      t0, FILE_PENDING(a1)
        ret

1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        sb      a0, 0(sp)
        mv      a3, a1
        mv      a0, sp
        li      a1, 1
        li      a2, 1
        call    fwrite
        addi    a0, a0, -1              # EOF if nothing was written
        bltz    a0, 2f
        lbu     a0, 0(sp)
2:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
        .size   fputc, . - fputc

# size_t fwrite(const void *items, size_t size, size_t count, FILE *f): gives the number of whole
# items written.
        .globl  fwrite
        .type   fwrite, @function
fwrite:
        beqz    tp, .Lfwrite            # see stream_lock.s
        mv      a4, a3
        lla     a5, .Lfwrite
        tail    __with_stream_locked
.Lfwrite:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a3
        mv      s1, a1
        mul     s2, a1, a2
        beqz    s2, 1f
        mv      a1, a0
        mv      a0, s0
        mv      a2, s2
        call    __stream_put
        divu    s2, a0, s1
        mv      a0, s0
        call    __stream_settle
        beqz    a0, 1f
        li      s2, 0
1:      mv      a0, s2
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   fwrite, . - fwrite

# int __stream_settle(FILE *f): sends the bytes that are due. Gives 0 or EOF.
        .globl  __stream_settle
        .type   __stream_settle, @function
__stream_settle:
        ld      a1, FILE_DUE(a0)
        tail    __stream_drain
        .size   __stream_settle, . - __stream_settle

# size_t __stream_put(FILE *f, const char *bytes, size_t size): adds bytes to the buffer, sending it
# whenever it is full. Gives the number taken: fewer than size after an error.
        .globl  __stream_put
        .type   __stream_put, @function
__stream_put:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        sd      s4, 0(sp)
        mv      s0, a0
        mv      s1, a1                  # the next byte
        add     s2, a1, a2              # the end
        mv      s3, a1
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, WRITING
        bnez    t0, .Lmore
        call    begin_writing
        bnez    a0, .Ldone

.Lmore:
        sub     s4, s2, s1
        beqz    s4, .Ldone
        ld      a1, FILE_PENDING(s0)
        ld      t0, FILE_CAPACITY(s0)
        bne     a1, t0, 1f
        mv      a0, s0
        call    __stream_drain
        beqz    a0, .Lmore
        j       .Ldone

1:      sub     t0, t0, a1              # the room left
        bleu    s4, t0, 2f
        beqz    a1, .Lbypass
        mv      s4, t0
2:      ld      a0, FILE_BUFFER(s0)
        add     a0, a0, a1
        mv      a1, s1
        mv      a2, s4
        call    memcpy
        add     s1, s1, s4
        mv      a0, s0
        mv      a1, s4
        call    count_pending
        j       .Lmore

.Lbypass:                               # more than a bufferful: copying would gain nothing
        mv      a0, s0
        mv      a1, s1
        mv      a2, s4
        call    __stream_send
        add     s1, s1, a0
.Ldone:
        sub     a0, s1, s3
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        ld      s4, 0(sp)
        addi    sp, sp, 48
        ret
        .size   __stream_put, . - __stream_put

# void count_pending(FILE *f, size_t added): counts bytes just copied into the buffer, and works out
# how many are now due.
        .type   count_pending, @function
count_pending:
        ld      t0, FILE_PENDING(a0)
        add     t1, t0, a1
        sd      t1, FILE_PENDING(a0)
        ld      t2, FILE_FLAGS(a0)
        andi    t3, t2, UNBUFFERED
        bnez    t3, 2f
        andi    t3, t2, BY_LINE
        beqz    t3, 3f
        ld      t2, FILE_BUFFER(a0)
        li      t4, NEWLINE
1:      add     t3, t2, t1              # search the new bytes from the end
        lbu     t3, -1(t3)
        beq     t3, t4, 2f
        addi    t1, t1, -1
        bne     t1, t0, 1b
        ret
2:      sd      t1, FILE_DUE(a0)
3:      ret
        .size   count_pending, . - count_pending

# int begin_writing(FILE *f): turns the buffer over to output. Gives 0, or EOF if f cannot write.
        .type   begin_writing, @function
begin_writing:
        ld      t0, FILE_FLAGS(a0)
        andi    t0, t0, CAN_WRITE
        bnez    t0, 1f
        li      a1, EBADF
        tail    __stream_failed
1:      addi    sp, sp, -96
        sd      ra, 88(sp)
        sd      s0, 80(sp)
        sd      s1, 72(sp)
        mv      s0, a0
        call    fflush                  # output goes where the program stopped reading
        sd      zero, FILE_READ_NEXT(s0)
        sd      zero, FILE_READ_END(s0)
        sd      zero, FILE_PUSHED(s0)
        lla     t1, __flush_streams
        sd      t1, __flush_at_exit, t0

        ld      s1, FILE_FLAGS(s0)
        andi    t0, s1, UNDECIDED
        beqz    t0, 2f
        ld      a0, FILE_FD(s0)
        li      a1, TCGETS              # only a terminal has settings to get
        mv      a2, sp
        li      a7, SYS_ioctl
        ecall
        bnez    a0, 2f
        ori     s1, s1, BY_LINE
2:      andi    s1, s1, ~UNDECIDED
        ori     s1, s1, WRITING
        sd      s1, FILE_FLAGS(s0)
        li      a0, 0
        ld      ra, 88(sp)
        ld      s0, 80(sp)
        ld      s1, 72(sp)
        addi    sp, sp, 96
        ret
        .size   begin_writing, . - begin_writing
