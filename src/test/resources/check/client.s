# Uses each routine of an allocator, and correctly.
        .globl  main
main:   li      a0, 16
        call    malloc
        mv      s2, a0
        li      t0, -1
        sd      t0, 0(s2)
        sd      t0, 8(s2)
        li      a0, 8
        call    malloc
        mv      s3, a0
        li      a0, 2
        li      a1, 8
        call    calloc
        mv      s4, a0
        mv      a0, s2
        li      a1, 32
        call    realloc
        mv      s2, a0
        li      a0, 64
        li      a1, 8
        call    memalign
        call    free
        li      a0, 0
        call    exit
