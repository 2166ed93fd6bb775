# What flagged and implicit share, having the same header.

        .equ    SIZE, 0
        .equ    FREE, 8
        .equ    HEADER, 16

        .text

# void __walk_flagged(visit, block *first): heap_walk, stepping by sizes from first up to the break.
# first is NULL in an empty heap. No block is on a list.
        .globl  __walk_flagged
        .type   __walk_flagged, @function
__walk_flagged:
        beqz    a1, 2f
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a1
        mv      s1, a0
        li      a0, 0
        call    sbrk
        mv      s2, a0
1:      mv      a0, s0
        li      a1, HEADER
        ld      a2, SIZE(s0)
        ld      a3, FREE(s0)
        seqz    a3, a3
        li      a4, -1
        add     s0, s0, a1
        add     s0, s0, a2
        jalr    s1
        bltu    s0, s2, 1b
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
2:      ret
        .size   __walk_flagged, . - __walk_flagged
