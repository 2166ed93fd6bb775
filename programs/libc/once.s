# Doing something once, however many threads ask at the same time.

        .equ    ONCE_RUNNING, 1         # after 0, which is PTHREAD_ONCE_INIT
        .equ    ONCE_DONE, 2
        .equ    EVERYONE, 0x7fffffff

        .text

# int pthread_once(pthread_once_t *state, void (*routine)(void)): the first caller runs routine, and
# none returns before it is done. Gives 0.
        .globl  pthread_once
        .type   pthread_once, @function
pthread_once:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
1:      li      t1, ONCE_RUNNING
        amomax.w.aq t0, t1, (s0)        # changes only a 0, and only one thread sees that 0
        beqz    t0, 2f
        bne     t0, t1, 3f
        mv      a0, s0
        li      a1, ONCE_RUNNING
        li      a2, 0
        call    __futex_wait
        j       1b

2:      jalr    a1
        li      t0, ONCE_DONE
        amoswap.w.rl zero, t0, (s0)
        mv      a0, s0
        li      a1, EVERYONE
        call    __futex_wake
3:      li      a0, 0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   pthread_once, . - pthread_once
