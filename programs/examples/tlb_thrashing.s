# tlb_thrashing: a few pages too many, and every load misses in the TLB
#
# The default TLB holds 64 translations in 16 sets of 4, and a page's number picks its set. Going
# round 64 pages never misses. Going round 80 always does, because a set forgets its least recently
# used page, which is just the one that is needed next. Pages 16 apart all fall into one set, so
# 5 of those are already too many.
#
# Try:  weir run --tlb 128:4 tlb_thrashing.s, and --tlb 64:64

        .equ    PAGE_SHIFT, 12
        .equ    PAGES, 80

        .section .rodata
format: .asciz  "%2ld pages, %2ld apart: %4ld cycles a round spent on misses\n"
trials: .byte   64, 1                   # how many pages, and how far apart
        .byte   65, 1
        .byte   80, 1
        .byte   4, 16
        .byte   5, 16
        .byte   0

        .bss
        .balign 1 << PAGE_SHIFT
pages:  .zero   PAGES << PAGE_SHIFT

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        la      s0, trials
1:      lbu     a1, 0(s0)
        beqz    a1, 2f
        lbu     a2, 1(s0)
        call    go_round                # once to fault the pages in and fill the TLB...
        call    go_round                # ...and once to measure
        mv      a3, a0
        la      a0, format
        call    printf
        addi    s0, s0, 2
        j       1b
2:      li      a0, 0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# long go_round(count in a1, distance in a2): loads once from each page, and gives the cycles beyond
# one an instruction. It keeps a1 and a2.
go_round:
        la      t0, pages
        mv      t1, a1
        slli    t2, a2, PAGE_SHIFT
        rdcycle t3
        rdinstret t4
1:      ld      t5, 0(t0)
        add     t0, t0, t2
        addi    t1, t1, -1
        bnez    t1, 1b
        rdcycle a0
        rdinstret t5
        sub     a0, a0, t3
        sub     t5, t5, t4
        sub     a0, a0, t5
        ret
