# A mutex that calls the kernel only when threads collide. Its first word is
#
#     0 (unlocked), LOCKED, or CONTENDED: locked, and someone may be asleep waiting for it
#
# so memory full of zeros is an unlocked mutex. Each routine gives 0 or an error number, and leaves
# errno alone.

        .equ    MUTEX_HOLDER, 8         # the tp of whoever locked it last, for Weir's deadlock report
        .equ    LOCKED, 1
        .equ    CONTENDED, 2
        .equ    SYS_futex, 98
        .equ    FUTEX_WAIT_PRIVATE, 128
        .equ    FUTEX_WAKE_PRIVATE, 129
        .equ    EBUSY, 16

        .text

# int pthread_mutex_init(pthread_mutex_t *m, const pthread_mutexattr_t *ignored): makes it unlocked.
        .globl  pthread_mutex_init
        .type   pthread_mutex_init, @function
pthread_mutex_init:
        sw      zero, 0(a0)
        li      a0, 0
        ret
        .size   pthread_mutex_init, . - pthread_mutex_init

# int pthread_mutex_destroy(pthread_mutex_t *m): there is nothing to release. EBUSY if it is locked.
        .globl  pthread_mutex_destroy
        .type   pthread_mutex_destroy, @function
pthread_mutex_destroy:
        lw      a0, 0(a0)
        beqz    a0, 1f
        li      a0, EBUSY
1:      ret
        .size   pthread_mutex_destroy, . - pthread_mutex_destroy

# int pthread_mutex_trylock(pthread_mutex_t *m): locks it, or gives EBUSY at once.
        .globl  pthread_mutex_trylock
        .type   pthread_mutex_trylock, @function
pthread_mutex_trylock:
        li      t1, LOCKED
1:      lr.w.aq t0, (a0)
        bnez    t0, 2f
        sc.w    t0, t1, (a0)
        bnez    t0, 1b                  # something came between the two: look again
        sd      tp, MUTEX_HOLDER(a0)
        li      a0, 0
        ret
2:      li      a0, EBUSY
        ret
        .size   pthread_mutex_trylock, . - pthread_mutex_trylock

# int pthread_mutex_lock(pthread_mutex_t *m): locks it, sleeping for as long as another thread has
# it. A thread that locks it twice waits for ever.
        .globl  pthread_mutex_lock
        .type   pthread_mutex_lock, @function
pthread_mutex_lock:
        li      t1, LOCKED
1:      lr.w.aq t0, (a0)
        bnez    t0, 2f
        sc.w    t0, t1, (a0)
        bnez    t0, 1b
        sd      tp, MUTEX_HOLDER(a0)
        li      a0, 0
        ret

2:      mv      a4, a0
        li      a1, FUTEX_WAIT_PRIVATE
        li      a2, CONTENDED
        li      a3, 0                   # no time limit
        li      a7, SYS_futex
3:      amoswap.w.aq t0, a2, (a4)       # tell the holder that it must wake someone
        beqz    t0, 4f                  # it had just been unlocked, so now it is ours
        mv      a0, a4
        ecall                           # sleeps only if the word is still CONTENDED,
        j       3b                      # so an unlock in between is not missed
4:      sd      tp, MUTEX_HOLDER(a4)
        li      a0, 0
        ret
        .size   pthread_mutex_lock, . - pthread_mutex_lock

# int pthread_mutex_unlock(pthread_mutex_t *m): unlocks it, and wakes one sleeper, if any.
        .globl  pthread_mutex_unlock
        .type   pthread_mutex_unlock, @function
pthread_mutex_unlock:
        amoswap.w.rl t0, zero, (a0)
        li      t1, CONTENDED
        bne     t0, t1, 1f
        li      a1, FUTEX_WAKE_PRIVATE
        li      a2, 1
        li      a7, SYS_futex
        ecall
1:      li      a0, 0
        ret
        .size   pthread_mutex_unlock, . - pthread_mutex_unlock
