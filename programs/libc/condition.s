# Condition variables. One is a count of the signals so far. A waiter notes the count while it still
# holds the mutex, and sleeps only if the count has not moved, so it misses no signal sent after it
# unlocked. It may also wake for no reason: test the condition in a loop.
#
# Memory full of zeros is a condition variable. Each routine gives 0 or an error number.

        .equ    COND_SIGNALS, 0
        .equ    COND_INSIDE, 4          # the threads that are waiting; see futex.s
        .equ    EVERYONE, 0x7fffffff

        .text

# int pthread_cond_init(pthread_cond_t *c, const pthread_condattr_t *ignored)
        .globl  pthread_cond_init
        .type   pthread_cond_init, @function
pthread_cond_init:
        sw      zero, COND_SIGNALS(a0)
        sw      zero, COND_INSIDE(a0)
        li      a0, 0
        ret
        .size   pthread_cond_init, . - pthread_cond_init

# int pthread_cond_destroy(pthread_cond_t *c): afterwards its memory may be freed.
        .globl  pthread_cond_destroy
        .type   pthread_cond_destroy, @function
pthread_cond_destroy:
        addi    a0, a0, COND_INSIDE
        tail    __wait_until_empty
        .size   pthread_cond_destroy, . - pthread_cond_destroy

# int pthread_cond_wait(pthread_cond_t *c, pthread_mutex_t *m): unlocks m, sleeps until c is
# signalled, and locks m again.
        .globl  pthread_cond_wait
        .type   pthread_cond_wait, @function
pthread_cond_wait:
        li      a2, 0
        j       pthread_cond_timedwait
        .size   pthread_cond_wait, . - pthread_cond_wait

# int pthread_cond_timedwait(pthread_cond_t *c, pthread_mutex_t *m, const struct timespec *deadline):
# the same, but gives ETIMEDOUT, with m locked, once CLOCK_REALTIME reaches the deadline.
        .globl  pthread_cond_timedwait
        .type   pthread_cond_timedwait, @function
pthread_cond_timedwait:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        lw      s3, COND_SIGNALS(s0)
        addi    t0, s0, COND_INSIDE
        li      t1, 1
        amoadd.w.aqrl zero, t1, (t0)
        mv      a0, s1
        call    pthread_mutex_unlock
        mv      a0, s0
        mv      a1, s3
        mv      a2, s2
        call    __futex_wait
        mv      s3, a0
        addi    a0, s0, COND_INSIDE
        call    __leave                 # first, since whoever destroys c may hold m
        mv      a0, s1
        call    pthread_mutex_lock
        mv      a0, s3
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   pthread_cond_timedwait, . - pthread_cond_timedwait

# int pthread_cond_signal(pthread_cond_t *c): wakes at least one waiter, if there is any.
        .globl  pthread_cond_signal
        .type   pthread_cond_signal, @function
pthread_cond_signal:
        li      a1, 1
        j       notify
        .size   pthread_cond_signal, . - pthread_cond_signal

# int pthread_cond_broadcast(pthread_cond_t *c): wakes them all.
        .globl  pthread_cond_broadcast
        .type   pthread_cond_broadcast, @function
pthread_cond_broadcast:
        li      a1, EVERYONE
        j       notify
        .size   pthread_cond_broadcast, . - pthread_cond_broadcast

# int notify(pthread_cond_t *c, int count): calls the kernel only if someone is waiting.
        .type   notify, @function
notify:
        lw      t0, COND_INSIDE(a0)
        bnez    t0, 1f
        li      a0, 0
        ret
1:      li      t0, 1
        amoadd.w.aqrl zero, t0, (a0)
        tail    __futex_wake
        .size   notify, . - notify
