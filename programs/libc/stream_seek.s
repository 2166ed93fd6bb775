# A stream's position. The kernel's offset is ahead of it by the input that is still unread, and
# behind it by the output that is still pending.

        .equ    FILE_READ_NEXT, 0       # see stream.s
        .equ    FILE_READ_END, 8
        .equ    FILE_PUSHED, 16
        .equ    FILE_PENDING, 32
        .equ    FILE_FLAGS, 64
        .equ    FILE_FD, 72
        .equ    APPENDS, 4
        .equ    AT_EOF, 128

        .equ    SYS_lseek, 62
        .equ    SEEK_SET, 0
        .equ    SEEK_CUR, 1
        .equ    SEEK_END, 2
        .equ    EINVAL, 22

        .text

# long ftell(FILE *f): the position in bytes, or -1 and errno.
        .globl  ftell
        .type   ftell, @function
ftell:
        beqz    tp, .Lftell             # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lftell
        tail    __with_stream_locked
.Lftell:
        mv      a3, a0
        ld      a4, FILE_PENDING(a3)
        li      a2, SEEK_CUR
        ld      t0, FILE_FLAGS(a3)
        andi    t0, t0, APPENDS
        beqz    t0, 1f
        beqz    a4, 1f
        li      a2, SEEK_END            # that is where the pending bytes will go
1:      ld      a0, FILE_FD(a3)
        li      a1, 0
        li      a7, SYS_lseek
        ecall
        bltz    a0, 2f
        add     a0, a0, a4
        ld      t0, FILE_READ_END(a3)
        sub     a0, a0, t0
        ld      t0, FILE_READ_NEXT(a3)
        add     a0, a0, t0
        ld      t0, FILE_PUSHED(a3)
        sub     a0, a0, t0
        bgez    a0, 2f
        li      a0, -EINVAL             # ungetc went back past the start
2:      tail    __syscall_result
        .size   ftell, . - ftell

# int fseek(FILE *f, long offset, int whence): moves to offset from the start, the position or the
# end; forgets the end of file and what ungetc put back. Gives 0, or -1 and errno.
        .globl  fseek
        .type   fseek, @function
fseek:
        beqz    tp, .Lfseek             # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lfseek
        tail    __with_stream_locked
.Lfseek:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        ld      a1, FILE_PENDING(s0)
        call    __stream_drain
        bnez    a0, 2f
        ld      a0, FILE_FD(s0)
        mv      a1, s1
        mv      a2, s2
        li      t0, SEEK_CUR
        bne     s2, t0, 1f
        ld      t0, FILE_PUSHED(s0)     # the kernel is ahead by what is unread
        sub     a1, a1, t0
        ld      t0, FILE_READ_END(s0)
        sub     a1, a1, t0
        ld      t0, FILE_READ_NEXT(s0)
        add     a1, a1, t0
1:      li      a7, SYS_lseek
        ecall
        call    __syscall_result
        bltz    a0, 2f
        sd      zero, FILE_READ_NEXT(s0)
        sd      zero, FILE_READ_END(s0)
        sd      zero, FILE_PUSHED(s0)
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, ~AT_EOF
        sd      t0, FILE_FLAGS(s0)
        li      a0, 0
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   fseek, . - fseek

# void rewind(FILE *f): goes to the start, and forgets any error.
        .globl  rewind
        .type   rewind, @function
rewind:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        li      a1, 0
        li      a2, SEEK_SET
        call    fseek
        mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    clearerr
        .size   rewind, . - rewind

# int fgetpos(FILE *f, fpos_t *position): ftell into *position. Gives 0 or -1.
        .globl  fgetpos
        .type   fgetpos, @function
fgetpos:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a1
        call    ftell
        sd      a0, 0(s0)
        srai    a0, a0, 63
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   fgetpos, . - fgetpos

# int fsetpos(FILE *f, const fpos_t *position): goes back to what fgetpos stored.
        .globl  fsetpos
        .type   fsetpos, @function
fsetpos:
        ld      a1, 0(a1)
        li      a2, SEEK_SET
        j       fseek
        .size   fsetpos, . - fsetpos
