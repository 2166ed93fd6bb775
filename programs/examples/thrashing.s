# thrashing: once the working set outgrows the frames, every store waits for the disk
#
# This goes round more and more pages, storing to each. With 16 frames, 15 pages and the code fit,
# and a store costs next to nothing. With one page more, LRU always evicts the page that is needed
# next, so each store reads one page from swap and writes another. Random replacement does better.
#
# Try:  weir run --frames 16 --replacement lru thrashing.s, and --replacement random
#       weir paging thrashing.s

        .equ    PAGE_SHIFT, 12
        .equ    FEWEST, 13
        .equ    MOST, 18
        .equ    ROUNDS, 10

        .section .rodata
format: .asciz  "%ld pages: %6ld cycles a store\n"

        .bss
        .balign 1 << PAGE_SHIFT
pages:  .zero   MOST << PAGE_SHIFT

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        li      a1, FEWEST
1:      sd      a1, 0(sp)
        call    sweep                   # once to bring the working set in...
        call    sweep                   # ...and once to measure
        mv      a2, a0
        la      a0, format
        call    printf
        ld      a1, 0(sp)
        addi    a1, a1, 1
        li      t0, MOST
        bleu    a1, t0, 1b
        li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# long sweep(count in a1): stores to that many pages in turn, ROUNDS times, and gives the cycles for
# each store, the loop's own included. It keeps a1.
sweep:
        li      t0, ROUNDS
        mul     t1, t0, a1              # the stores in all
        li      t2, 1 << PAGE_SHIFT
        rdcycle t3
1:      lla     t4, pages
        mv      t5, a1
2:      sd      t0, 0(t4)
        add     t4, t4, t2
        addi    t5, t5, -1
        bnez    t5, 2b
        addi    t0, t0, -1
        bnez    t0, 1b
        rdcycle a0
        sub     a0, a0, t3
        divu    a0, a0, t1
        ret
