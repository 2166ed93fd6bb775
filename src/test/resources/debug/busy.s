# Keeps every part of the machine changing: input, a file, a mapped file, the heap, mappings, random bytes and output.
        .text
        .globl  main
main:   addi    sp, sp, -64
        sd      ra, 56(sp)
        li      s0, 12                  # rounds left
        li      s1, 0                   # the block from the round before
round:  li      a0, 0
        mv      a1, sp
        li      a2, 1
        call    read
        addi    a0, sp, 8
        li      a1, 8
        li      a2, 0
        call    getrandom
        lbu     a0, 8(sp)
        addi    a0, a0, 1000
        call    malloc
        mv      s2, a0
        mv      a0, s1
        call    free
        mv      s1, s2

        la      a0, path
        li      a1, 02102               # O_RDWR | O_CREAT | O_APPEND
        li      a2, 0600
        call    open
        mv      s3, a0
        mv      a1, sp
        li      a2, 1
        call    write
        li      a0, 0
        li      a1, 4096
        li      a2, 3
        li      a3, 2                   # MAP_PRIVATE
        mv      a4, s3
        li      a5, 0
        call    mmap
        mv      s4, a0
        mv      a0, s3
        call    close
        lbu     t0, 0(s4)
        rdcycle t1
        add     t0, t0, t1
        sd      t0, 0(s1)
        andi    t0, s0, 1
        beqz    t0, 1f
        mv      a0, s4
        li      a1, 4096
        call    munmap

1:      li      a0, 1
        mv      a1, sp
        li      a2, 1
        call    write
        addi    s0, s0, -1
        bnez    s0, round
        li      a0, 0
        ld      ra, 56(sp)
        addi    sp, sp, 64
        ret

        .section .rodata
path:   .asciz  "log"
