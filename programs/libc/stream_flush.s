# Emptying a stream's buffer, so that the kernel's idea of the file agrees with the program's.

        .equ    FILE_READ_NEXT, 0       # see stream.s
        .equ    FILE_READ_END, 8
        .equ    FILE_PUSHED, 16
        .equ    FILE_PENDING, 32
        .equ    FILE_DUE, 40
        .equ    FILE_BUFFER, 48
        .equ    FILE_FLAGS, 64
        .equ    FILE_FD, 72
        .equ    FILE_NEXT, 80
        .equ    WRITING, 64

        .equ    EOF, -1
        .equ    SYS_lseek, 62
        .equ    SYS_write, 64
        .equ    SEEK_CUR, 1

        .text

# int fflush(FILE *f): writes pending output, or gives unread input back to a file that can seek.
# With NULL, writes the output of every stream. Gives 0 or EOF.
        .globl  fflush
        .type   fflush, @function
fflush:
        beqz    a0, __flush_streams
        beqz    tp, .Lfflush            # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lfflush
        tail    __with_stream_locked
.Lfflush:
        ld      t0, FILE_FLAGS(a0)
        andi    t0, t0, WRITING
        beqz    t0, 1f
        ld      a1, FILE_PENDING(a0)
        j       __stream_drain

1:      mv      a3, a0
        ld      a1, FILE_READ_NEXT(a3)
        ld      t0, FILE_READ_END(a3)
        sub     a1, a1, t0
        ld      t0, FILE_PUSHED(a3)
        sub     a1, a1, t0              # minus the bytes that the program has not seen
        beqz    a1, 2f
        ld      a0, FILE_FD(a3)
        li      a2, SEEK_CUR
        li      a7, SYS_lseek
        ecall
        bltz    a0, 2f                  # a pipe or terminal: keep them
        sd      zero, FILE_READ_NEXT(a3)
        sd      zero, FILE_READ_END(a3)
        sd      zero, FILE_PUSHED(a3)
2:      li      a0, 0
        ret
        .size   fflush, . - fflush

# int __flush_streams(void): writes every stream's pending output. Gives EOF if any write failed.
        .globl  __flush_streams
        .type   __flush_streams, @function
__flush_streams:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        lla     a0, __open_streams_mutex
        call    pthread_mutex_lock
        ld      s0, __open_streams
        li      s1, 0
1:      beqz    s0, 3f
        ld      t0, FILE_PENDING(s0)
        beqz    t0, 2f                  # without locking: a reader may hold the lock for ever
        mv      a0, s0
        call    fflush
        or      s1, s1, a0
2:      ld      s0, FILE_NEXT(s0)
        j       1b
3:      lla     a0, __open_streams_mutex
        call    pthread_mutex_unlock
        mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   __flush_streams, . - __flush_streams

# int __stream_drain(FILE *f, size_t count): writes the first count pending bytes, and moves the
# others to the front. Gives 0 or EOF; bytes that cannot be written are dropped.
        .globl  __stream_drain
        .type   __stream_drain, @function
__stream_drain:
        bnez    a1, 1f
        li      a0, 0
        ret
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        mv      a2, a1
        ld      a1, FILE_BUFFER(s0)
        call    __stream_send
        mv      s2, a0
        sd      zero, FILE_DUE(s0)
        ld      a2, FILE_PENDING(s0)
        sub     a2, a2, s1
        sd      a2, FILE_PENDING(s0)
        ld      a0, FILE_BUFFER(s0)
        add     a1, a0, s1
        call    memmove
        li      a0, 0
        beq     s2, s1, 2f
        li      a0, EOF
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   __stream_drain, . - __stream_drain

# size_t __stream_send(FILE *f, const char *bytes, size_t size): hands bytes to the kernel, which
# may take only some at a time. Gives the number written: fewer than size after an error.
        .globl  __stream_send
        .type   __stream_send, @function
__stream_send:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      a3, a0
        li      s0, 0
        li      a7, SYS_write
1:      ld      a0, FILE_FD(a3)
        ecall
        bltz    a0, 2f
        add     s0, s0, a0
        add     a1, a1, a0
        sub     a2, a2, a0
        bnez    a2, 1b
        j       3f
2:      neg     a1, a0
        mv      a0, a3
        call    __stream_failed
3:      mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   __stream_send, . - __stream_send
