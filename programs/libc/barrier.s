# Barriers. Each thread that arrives takes a ticket, and the ticket says which round it is in. The
# last of a round opens it. Tickets only count up, so a fast thread can come round again while slow
# ones are still leaving.

        .equ    BARRIER_OPENED, 0       # the rounds that are over
        .equ    BARRIER_INSIDE, 4       # see futex.s
        .equ    BARRIER_TICKETS, 8
        .equ    BARRIER_COUNT, 16       # threads to a round

        .equ    PTHREAD_BARRIER_SERIAL_THREAD, -1
        .equ    EVERYONE, 0x7fffffff
        .equ    EINVAL, 22

        .text

# int pthread_barrier_init(pthread_barrier_t *b, const pthread_barrierattr_t *ignored,
# unsigned count): gives 0, or EINVAL unless count is from 1 to INT_MAX.
        .globl  pthread_barrier_init
        .type   pthread_barrier_init, @function
pthread_barrier_init:
        blez    a2, 1f
        sw      zero, BARRIER_OPENED(a0)
        sw      zero, BARRIER_INSIDE(a0)
        sd      zero, BARRIER_TICKETS(a0)
        sd      a2, BARRIER_COUNT(a0)
        li      a0, 0
        ret
1:      li      a0, EINVAL
        ret
        .size   pthread_barrier_init, . - pthread_barrier_init

# int pthread_barrier_destroy(pthread_barrier_t *b): afterwards its memory may be freed. Gives 0.
        .globl  pthread_barrier_destroy
        .type   pthread_barrier_destroy, @function
pthread_barrier_destroy:
        addi    a0, a0, BARRIER_INSIDE
        tail    __wait_until_empty
        .size   pthread_barrier_destroy, . - pthread_barrier_destroy

# int pthread_barrier_wait(pthread_barrier_t *b): sleeps until count threads have called it. Gives
# PTHREAD_BARRIER_SERIAL_THREAD to one of them, and 0 to the others.
        .globl  pthread_barrier_wait
        .type   pthread_barrier_wait, @function
pthread_barrier_wait:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        li      t1, 1
        addi    t0, s0, BARRIER_INSIDE
        amoadd.w zero, t1, (t0)
        addi    t0, s0, BARRIER_TICKETS
        amoadd.d.aqrl t0, t1, (t0)
        ld      t2, BARRIER_COUNT(s0)
        divu    s1, t0, t2              # our round
        addi    t0, t0, 1
        remu    t0, t0, t2
        bnez    t0, 1f
        amoadd.w.rl zero, t1, (s0)      # the last to arrive opens it
        li      a1, EVERYONE
        call    __futex_wake
        li      s1, PTHREAD_BARRIER_SERIAL_THREAD
        j       3f

1:      lw      a1, BARRIER_OPENED(s0)
        subw    t0, a1, s1              # a difference stays right when the count wraps
        bgtz    t0, 2f
        mv      a0, s0
        li      a2, 0
        call    __futex_wait
        j       1b
2:      fence   r, rw                   # see all that the others wrote before they arrived
        li      s1, 0
3:      addi    a0, s0, BARRIER_INSIDE
        call    __leave
        mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   pthread_barrier_wait, . - pthread_barrier_wait
