# Counting semaphores, between threads or, in MAP_SHARED memory, between processes. One is
#
#     0         4
#     | value   | sleepers |
#
# sem_post reads both halves in the step that adds to the value. A moment later the semaphore may be
# gone, freed by the thread that it let through.
#
# Unlike the pthread routines, these give 0, or -1 and errno.

        .equ    SEM_VALUE, 0
        .equ    SEM_SLEEPERS, 4
        .equ    SEM_VALUE_MAX, 0x7fffffff
        .equ    EAGAIN, 11
        .equ    EINVAL, 22
        .equ    EOVERFLOW, 75

        .text

# int sem_init(sem_t *s, int shared, unsigned value): EINVAL above SEM_VALUE_MAX.
        .globl  sem_init
        .type   sem_init, @function
sem_init:
        bltz    a2, 1f
        sd      a2, 0(a0)               # and no sleepers
        li      a0, 0
        ret
1:      li      a0, -EINVAL
        tail    __syscall_result
        .size   sem_init, . - sem_init

# int sem_destroy(sem_t *s): there is nothing to release.
        .globl  sem_destroy
        .type   sem_destroy, @function
sem_destroy:
        li      a0, 0
        ret
        .size   sem_destroy, . - sem_destroy

# int sem_getvalue(sem_t *s, int *value): the value at this moment.
        .globl  sem_getvalue
        .type   sem_getvalue, @function
sem_getvalue:
        lw      t0, SEM_VALUE(a0)
        sw      t0, 0(a1)
        li      a0, 0
        ret
        .size   sem_getvalue, . - sem_getvalue

# int sem_post(sem_t *s): adds one, and wakes a sleeper, if any. EOVERFLOW at SEM_VALUE_MAX.
        .globl  sem_post
        .type   sem_post, @function
sem_post:
        li      t2, SEM_VALUE_MAX
1:      lr.d    t0, (a0)
        sext.w  t1, t0
        beq     t1, t2, 3f
        addi    t1, t0, 1
        sc.d.rl t1, t1, (a0)
        bnez    t1, 1b
        srli    t0, t0, 32
        bnez    t0, 2f
        li      a0, 0
        ret
2:      li      a1, 1
        tail    __futex_wake
3:      li      a0, -EOVERFLOW
        tail    __syscall_result
        .size   sem_post, . - sem_post

# int sem_trywait(sem_t *s): takes one from the value, or fails with EAGAIN if it is 0.
        .globl  sem_trywait
        .type   sem_trywait, @function
sem_trywait:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    take_one
        ld      ra, 8(sp)
        addi    sp, sp, 16
        tail    __syscall_result
        .size   sem_trywait, . - sem_trywait

# int sem_wait(sem_t *s): takes one from the value, sleeping for as long as it is 0.
        .globl  sem_wait
        .type   sem_wait, @function
sem_wait:
        li      a1, 0
        j       sem_timedwait
        .size   sem_wait, . - sem_wait

# int sem_timedwait(sem_t *s, const struct timespec *deadline): the same, but fails with ETIMEDOUT
# once CLOCK_REALTIME reaches the deadline.
        .globl  sem_timedwait
        .type   sem_timedwait, @function
sem_timedwait:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        addi    s2, s0, SEM_SLEEPERS
1:      mv      a0, s0
        call    take_one
        beqz    a0, 2f
        li      t0, 1
        amoadd.w.aqrl zero, t0, (s2)    # a post before this is seen by the kernel's comparison
        mv      a0, s0
        li      a1, 0
        mv      a2, s1
        call    __futex_wait
        li      t0, -1
        amoadd.w zero, t0, (s2)
        beqz    a0, 1b
        neg     a0, a0
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        tail    __syscall_result
        .size   sem_timedwait, . - sem_timedwait

# int take_one(sem_t *s): lowers the value and gives 0, or gives -EAGAIN.
        .type   take_one, @function
take_one:
1:      lr.w.aq t0, (a0)
        beqz    t0, 2f
        addi    t0, t0, -1
        sc.w    t0, t0, (a0)
        bnez    t0, 1b
        li      a0, 0
        ret
2:      li      a0, -EAGAIN
        ret
        .size   take_one, . - take_one
