# race: without a lock, malloc can give two threads the same block
#
# Two threads each allocate a block, write their name in it, read the name back, and free it. The
# default allocator finds a free block and then marks it used. If the other thread runs between those
# two steps, it finds the same block; at other moments it finds the list half changed, and crashes.
# The seed decides where threads are interrupted. So some runs are lucky, and an unlucky one can be
# repeated exactly, in the debugger too.
#
# Try:  for seed in 1 2 3 4 5 6 7 8; do weir run --seed $seed race.s; done
#       the same with --allocator linked, which locks a mutex

        .equ    ROUNDS, 5000

        .section .rodata
lucky:  .asciz  "no block was given out twice"
clash:  .asciz  "round %ld: both threads were given the block at %p\n"

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        li      a0, 8                   # leave one free block for them to fight over
        call    malloc
        call    free

        mv      a0, sp                  # where the new thread's pthread_t goes
        li      a1, 0
        la      a2, allocate
        li      a3, 'B'
        call    pthread_create
        li      a0, 'A'
        call    allocate
        ld      a0, 0(sp)
        li      a1, 0
        call    pthread_join

        la      a0, lucky
        call    puts
        li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void *allocate(long name): ends the program with status 1 if a block turns out not to be its own.
allocate:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        li      s1, 0                   # the round
1:      li      a0, 8
        call    malloc
        sd      s0, 0(a0)
        li      t0, 100                 # stands for some work with the block
2:      addi    t0, t0, -1
        bnez    t0, 2b
        ld      t0, 0(a0)
        bne     t0, s0, 3f
        call    free
        addi    s1, s1, 1
        li      t0, ROUNDS
        blt     s1, t0, 1b
        li      a0, 0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

3:      mv      a2, a0
        mv      a1, s1
        la      a0, clash
        call    printf
        li      a0, 1
        call    exit
