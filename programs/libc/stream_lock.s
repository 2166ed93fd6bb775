# Each stream has a lock, so that one call's bytes stay together. Its holder may take it again,
# because stream routines call each other. They all open alike:
#
#             beqz    tp, .Lwork        no threads: this branch is the whole cost
#             mv      a4, (the stream)
#             lla     a5, .Lwork
#             tail    __with_stream_locked
#     .Lwork:

        .equ    FILE_NEXT, 80           # see stream.s
        .equ    FILE_MUTEX, 88
        .equ    FILE_DEPTH, 92
        .equ    FILE_HOLDER, 96

        .text

# long __with_stream_locked(a, b, c, d, FILE *f, long (*work)(a, b, c, d)): gives what work gives.
        .globl  __with_stream_locked
        .type   __with_stream_locked, @function
__with_stream_locked:
        addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      a0, 0(sp)
        sd      a1, 8(sp)
        sd      a2, 16(sp)
        sd      a3, 24(sp)
        sd      a4, 32(sp)
        sd      a5, 40(sp)
        mv      a0, a4
        call    flockfile
        ld      a0, 0(sp)
        ld      a1, 8(sp)
        ld      a2, 16(sp)
        ld      a3, 24(sp)
        ld      a5, 40(sp)
        jalr    a5
        sd      a0, 0(sp)
        ld      a0, 32(sp)
        call    funlockfile
        ld      a0, 0(sp)
        ld      ra, 56(sp)
        addi    sp, sp, 64
        ret
        .size   __with_stream_locked, . - __with_stream_locked

# void flockfile(FILE *f): keeps other threads off the stream until the matching funlockfile.
        .globl  flockfile
        .type   flockfile, @function
flockfile:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        call    pthread_self
        mv      s1, a0
        ld      t0, FILE_HOLDER(s0)     # safe to read unlocked: only we could have made it us
        beq     t0, s1, 1f
        addi    a0, s0, FILE_MUTEX
        call    pthread_mutex_lock
        sd      s1, FILE_HOLDER(s0)
1:      lw      t0, FILE_DEPTH(s0)
        addi    t0, t0, 1
        sw      t0, FILE_DEPTH(s0)
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   flockfile, . - flockfile

# void funlockfile(FILE *f): undoes one flockfile.
        .globl  funlockfile
        .type   funlockfile, @function
funlockfile:
        lw      t0, FILE_DEPTH(a0)
        addi    t0, t0, -1
        sw      t0, FILE_DEPTH(a0)
        beqz    t0, 1f
        ret
1:      sd      zero, FILE_HOLDER(a0)
        addi    a0, a0, FILE_MUTEX
        tail    pthread_mutex_unlock
        .size   funlockfile, . - funlockfile

# void __release_streams(void): after fork, opens the locks whose holders were not copied.
        .globl  __release_streams
        .type   __release_streams, @function
__release_streams:
        sw      zero, __open_streams_mutex, t0
        ld      t0, __open_streams
1:      beqz    t0, 3f
        ld      t1, FILE_HOLDER(t0)
        beq     t1, tp, 2f
        sw      zero, FILE_MUTEX(t0)
        sw      zero, FILE_DEPTH(t0)
        sd      zero, FILE_HOLDER(t0)
2:      ld      t0, FILE_NEXT(t0)
        j       1b
3:      ret
        .size   __release_streams, . - __release_streams
