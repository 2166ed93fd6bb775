# contention: more harts help only if the threads do not queue for one lock
#
# The threads share out a fixed job: 48,000 times, free a block and allocate another, of 16 to 2,048
# bytes. They share no data, so only the allocator can make one wait for another. The time includes
# starting and joining them. The argument is the number of threads, 1 if there is none; more than
# one needs an allocator with a lock, which the default is not.
#
# Try:  weir run --allocator arenas contention.s
#       weir run --allocator arenas --harts 4 contention.s -- 4, and then binned and buckets

        .equ    JOB, 48000
        .equ    MOST_THREADS, 64
        .equ    SLOTS, 8                # the blocks that a thread holds at once

        .section .rodata
format: .asciz  "%ld thread(s): %ld cycles\n"
usage:  .asciz  "give a number of threads from 1 to %d"
refused:
        .asciz  "cannot start a thread"

        .bss
        .balign 8
share:  .zero   8                       # of the job, for each thread
threads:
        .zero   8 * MOST_THREADS

        .text
        .globl  main
main:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        li      s0, 1                   # how many threads
        beq     a0, s0, 1f
        ld      a0, 8(a1)
        call    atol
        mv      s0, a0
        addi    t0, s0, -1
        li      a3, MOST_THREADS
        bltu    t0, a3, 1f
        li      a0, 2
        li      a1, 0
        la      a2, usage
        call    error
1:      li      t0, JOB
        div     t0, t0, s0
        sd      t0, share, t1

        rdcycle s2
        li      s1, 1                   # this thread is number 0
2:      beq     s1, s0, 3f
        la      a0, threads
        slli    t0, s1, 3
        add     a0, a0, t0
        li      a1, 0
        la      a2, work
        mv      a3, s1
        call    pthread_create
        bnez    a0, .Lrefused
        addi    s1, s1, 1
        j       2b
3:      li      a0, 0
        call    work
4:      addi    s1, s1, -1
        beqz    s1, 5f
        la      a0, threads
        slli    t0, s1, 3
        add     a0, a0, t0
        ld      a0, 0(a0)
        li      a1, 0
        call    pthread_join
        j       4b

5:      rdcycle a2
        sub     a2, a2, s2
        mv      a1, s0
        la      a0, format
        call    printf
        li      a0, 0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret

.Lrefused:
        mv      a1, a0
        li      a0, 1
        la      a2, refused
        call    error

# void *work(long number): one thread's share. Its slots and its random numbers are on its own stack.
work:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        addi    sp, sp, -8 * SLOTS
        sw      a0, 8 * SLOTS(sp)       # the state of rand_r
        mv      a0, sp
        li      a1, 0
        li      a2, 8 * SLOTS
        call    memset
        ld      s0, share
1:      andi    s1, s0, SLOTS - 1
        slli    s1, s1, 3
        add     s1, s1, sp
        ld      a0, 0(s1)
        call    free
        addi    s0, s0, -1
        bltz    s0, 2f                  # the last rounds only empty the slots
        addi    a0, sp, 8 * SLOTS
        call    rand_r
        andi    t0, a0, 7
        li      a0, 16
        sll     a0, a0, t0
        call    malloc
        sd      a0, 0(s1)
2:      li      t0, -SLOTS
        bne     s0, t0, 1b
        li      a0, 0
        addi    sp, sp, 8 * SLOTS
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
