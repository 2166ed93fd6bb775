# The part of the contract that needs no C compiler. Exits with the number of the step that fails.

        .equ    ENOMEM, 12
        .equ    PATTERN, 0x0123456789abcdef

        .macro  step number, routine
        li      s11, \number
        lla     a3, \routine
        call    guarded
        .endm

        .text
        .globl  main
main:   li      a0, 0
        step    1, malloc               # size 0 gives NULL
        bnez    a0, fail
        step    2, free                 # which free ignores

        li      a0, 13
        step    3, malloc               # an aligned block
        mv      s0, a0
        beqz    s0, fail
        andi    t0, s0, 7
        bnez    t0, fail
        li      s2, PATTERN
        sd      s2, 0(s0)

        li      a0, 2
        li      a1, 8
        step    4, calloc               # another, of zeros
        mv      s1, a0
        beqz    s1, fail
        ld      t0, 0(s1)
        ld      t1, 8(s1)
        or      t0, t0, t1
        bnez    t0, fail

        mv      a0, s0
        li      a1, -1
        step    5, realloc              # too much: NULL and ENOMEM
        bnez    a0, fail
        call    __errno_location
        lw      t0, 0(a0)
        li      t1, ENOMEM
        bne     t0, t1, fail

        mv      a0, s0
        li      a1, 5000
        step    6, realloc              # the contents survive both calls
        beqz    a0, fail
        ld      t0, 0(a0)
        bne     t0, s2, fail
        li      a1, 0
        step    7, realloc              # size 0 frees
        bnez    a0, fail

        li      a0, 4096
        li      a1, 10
        step    8, aligned_alloc
        beqz    a0, fail
        slli    t0, a0, 64 - 12
        bnez    t0, fail
        step    9, free
        mv      a0, s1
        step    10, free
        li      s11, 0
fail:   mv      a0, s11
        call    exit
