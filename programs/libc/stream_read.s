# Reading from a stream. A byte comes from those that ungetc put back, else from the buffer, else
# from the kernel.

        .equ    FILE_READ_NEXT, 0       # see stream.s
        .equ    FILE_READ_END, 8
        .equ    FILE_PUSHED, 16
        .equ    FILE_PUSHBACK, 24
        .equ    FILE_PENDING, 32
        .equ    FILE_BUFFER, 48
        .equ    FILE_CAPACITY, 56
        .equ    FILE_FLAGS, 64
        .equ    FILE_FD, 72
        .equ    CAN_READ, 1
        .equ    BY_LINE, 8
        .equ    UNBUFFERED, 16
        .equ    WRITING, 64
        .equ    AT_EOF, 128

        .equ    EOF, -1
        .equ    SYS_read, 63
        .equ    EBADF, 9
        .equ    MAX_PUSHED, 8

        .text

# int fgetc(FILE *f): the next byte, from 0 to 255, or EOF at the end or on an error.
        .globl  fgetc
        .type   fgetc, @function
fgetc:
        beqz    tp, .Lfgetc             # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lfgetc
        tail    __with_stream_locked
.Lfgetc:
        ld      t0, FILE_PUSHED(a0)
        bnez    t0, .Lpushed
        ld      t0, FILE_READ_NEXT(a0)
        ld      t1, FILE_READ_END(a0)
        beq     t0, t1, .Lrefill
        addi    t1, t0, 1
        sd      t1, FILE_READ_NEXT(a0)
        lbu     a0, 0(t0)
        ret

.Lpushed:
        addi    t0, t0, -1
        sd      t0, FILE_PUSHED(a0)
        add     t0, t0, a0
        lbu     a0, FILE_PUSHBACK(t0)
        ret

.Lrefill:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        ld      a1, FILE_BUFFER(s0)
        ld      a2, FILE_CAPACITY(s0)
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, UNBUFFERED
        beqz    t0, 1f
        li      a2, 1
1:      call    stream_receive
        mv      t1, a0
        li      a0, EOF
        blez    t1, 2f
        ld      t0, FILE_BUFFER(s0)
        lbu     a0, 0(t0)
        add     t1, t0, t1
        sd      t1, FILE_READ_END(s0)
        addi    t0, t0, 1
        sd      t0, FILE_READ_NEXT(s0)
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   fgetc, . - fgetc

# int ungetc(int c, FILE *f): makes c the next byte read, without changing the file. Gives c, or EOF
# if c is EOF or eight bytes are already waiting.
        .globl  ungetc
        .type   ungetc, @function
ungetc:
        beqz    tp, .Lungetc            # see stream_lock.s
        mv      a4, a1
        lla     a5, .Lungetc
        tail    __with_stream_locked
.Lungetc:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a1
        mv      s1, a0
        li      t0, EOF
        beq     s1, t0, 2f
        mv      a0, s0
        call    begin_reading
        bnez    a0, 2f
        li      a0, EOF
        ld      t0, FILE_PUSHED(s0)
        li      t1, MAX_PUSHED
        beq     t0, t1, 2f
        add     t1, s0, t0
        sb      s1, FILE_PUSHBACK(t1)
        addi    t0, t0, 1
        sd      t0, FILE_PUSHED(s0)
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, ~AT_EOF
        sd      t0, FILE_FLAGS(s0)
        andi    a0, s1, 0xff
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   ungetc, . - ungetc

# size_t fread(void *items, size_t size, size_t count, FILE *f): gives the number of whole items
# read. If that is short, feof and ferror say why.
        .globl  fread
        .type   fread, @function
fread:
        beqz    tp, .Lfread             # see stream_lock.s
        mv      a4, a3
        lla     a5, .Lfread
        tail    __with_stream_locked
.Lfread:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        sd      s4, 0(sp)
        mv      s0, a3
        mv      s1, a0                  # where the next byte goes
        mul     s2, a1, a2
        add     s2, a0, s2              # the end
        mv      s3, a0
        mv      s4, a1
.Lmore:
        sub     a2, s2, s1
        beqz    a2, .Ldone
        ld      t0, FILE_PUSHED(s0)
        bnez    t0, .Lone_byte
        ld      a1, FILE_READ_NEXT(s0)
        ld      t0, FILE_READ_END(s0)
        sub     t0, t0, a1
        beqz    t0, .Lempty
        bleu    a2, t0, 1f
        mv      a2, t0
1:      add     t0, a1, a2              # take what the buffer has
        sd      t0, FILE_READ_NEXT(s0)
        mv      a0, s1
        add     s1, s1, a2
        call    memcpy
        j       .Lmore

.Lempty:
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, UNBUFFERED
        bnez    t0, 2f
        ld      t0, FILE_CAPACITY(s0)
        bltu    a2, t0, .Lone_byte
2:      mv      a0, s0                  # a bufferful or more: read straight into place
        mv      a1, s1
        call    stream_receive
        blez    a0, .Ldone
        add     s1, s1, a0
        j       .Lmore

.Lone_byte:                             # fgetc refills the buffer if it must
        mv      a0, s0
        call    fgetc
        bltz    a0, .Ldone
        sb      a0, 0(s1)
        addi    s1, s1, 1
        j       .Lmore

.Ldone:
        sub     a0, s1, s3
        beqz    a0, 3f
        divu    a0, a0, s4
3:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        ld      s4, 0(sp)
        addi    sp, sp, 48
        ret
        .size   fread, . - fread

# ssize_t stream_receive(FILE *f, char *to, size_t size): one read from the kernel. Gives the number
# of bytes, 0 at the end, or EOF on an error. Once met, the end stays until clearerr or a seek.
        .type   stream_receive, @function
stream_receive:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        call    begin_reading
        bnez    a0, 3f
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, AT_EOF
        bnez    t0, 3f

        ld      a0, stdout              # show a prompt before waiting for the answer
        ld      t0, FILE_FLAGS(a0)
        andi    t0, t0, BY_LINE
        beqz    t0, 1f
        ld      t0, FILE_PENDING(a0)
        beqz    t0, 1f
        call    fflush

1:      ld      a0, FILE_FD(s0)
        mv      a1, s1
        mv      a2, s2
        li      a7, SYS_read
        ecall
        bgtz    a0, 3f
        bltz    a0, 2f
        ld      t0, FILE_FLAGS(s0)
        ori     t0, t0, AT_EOF
        sd      t0, FILE_FLAGS(s0)
        j       3f
2:      neg     a1, a0
        mv      a0, s0
        call    __stream_failed
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   stream_receive, . - stream_receive

# int begin_reading(FILE *f): turns the buffer over to input. Gives 0, or EOF if f cannot read.
        .type   begin_reading, @function
begin_reading:
        ld      t0, FILE_FLAGS(a0)
        andi    t1, t0, CAN_READ
        beqz    t1, 1f
        andi    t0, t0, ~WRITING
        sd      t0, FILE_FLAGS(a0)
        ld      a1, FILE_PENDING(a0)
        tail    __stream_drain
1:      li      a1, EBADF
        tail    __stream_failed
        .size   begin_reading, . - begin_reading
