# Sleeping until a word changes. The kernel compares the word and puts the thread to sleep in one
# step, so a change that comes just after the thread last looked is never missed. These forms also
# work between processes, on a word in shared memory.

        .equ    SYS_futex, 98
        .equ    FUTEX_WAKE, 1
        .equ    FUTEX_WAIT_BITSET, 9    # the form of wait that takes a deadline, not a duration
        .equ    FUTEX_CLOCK_REALTIME, 256
        .equ    EINTR, 4
        .equ    EAGAIN, 11
        .equ    ETIMEDOUT, 110
        .equ    EVERYONE, 0x7fffffff
        .equ    CLOSING, 1 << 30

        .text

# int __futex_wait(int *word, int seen, const struct timespec *deadline): sleeps if the word still
# holds seen. Gives 0 when it is worth looking again; ETIMEDOUT; or EINVAL for a malformed deadline.
# With NULL there is none.
        .globl  __futex_wait
        .type   __futex_wait, @function
__futex_wait:
        beqz    a2, 1f
        ld      t0, 0(a2)
        bgez    t0, 1f
        li      a0, ETIMEDOUT           # before 1970, which the kernel would call malformed
        ret
1:      mv      a3, a2
        mv      a2, a1
        li      a1, FUTEX_WAIT_BITSET | FUTEX_CLOCK_REALTIME
        li      a5, -1                  # any waker will do
        li      a7, SYS_futex
        ecall
        neg     a0, a0
        li      t0, EAGAIN              # the word had changed
        beq     a0, t0, 2f
        li      t0, EINTR
        bne     a0, t0, 3f
2:      li      a0, 0
3:      ret
        .size   __futex_wait, . - __futex_wait

# int __futex_wake(int *word, int count): wakes up to count of those asleep on the word. Gives 0.
        .globl  __futex_wake
        .type   __futex_wake, @function
__futex_wake:
        mv      a2, a1
        li      a1, FUTEX_WAKE
        li      a7, SYS_futex
        ecall
        li      a0, 0
        ret
        .size   __futex_wake, . - __futex_wake

# A program may free a condition variable or a barrier as soon as it has released the waiters,
# though they have yet to run. So each counts the threads inside it, and destroying it waits for them.

# void __leave(int *inside): counts the caller out; it must not touch the object again.
        .globl  __leave
        .type   __leave, @function
__leave:
        li      t0, -1
        amoadd.w.rl t0, t0, (a0)
        li      t1, CLOSING + 1
        li      a1, EVERYONE
        beq     t0, t1, __futex_wake
        ret
        .size   __leave, . - __leave

# int __wait_until_empty(int *inside): gives 0 once the last thread has left.
        .globl  __wait_until_empty
        .type   __wait_until_empty, @function
__wait_until_empty:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
1:      li      t0, CLOSING
        amoor.w.aq a1, t0, (s0)
        or      a1, a1, t0
        beq     a1, t0, 2f
        mv      a0, s0
        li      a2, 0
        call    __futex_wait
        j       1b
2:      li      a0, 0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   __wait_until_empty, . - __wait_until_empty
