# belady: under FIFO, one more frame can mean more faults
#
# This loads from pages 1,2,3,4,1,2,5,1,2,3,4,5, the textbook's string for 3 and 4 frames. A real
# program also needs a frame for its code, so here the anomaly shows between 4 frames and 5: 12
# faults, then 13. The code, the string and the message share one page, and no page is written.
#
# Try:  weir run --replacement fifo --frames 4 --stats belady.s, and --frames 5
#       weir paging belady.s

        .equ    PAGE_SHIFT, 12
        .equ    STDOUT, 1
        .equ    SYS_WRITE, 64
        .equ    SYS_EXIT, 93

        .bss
        .balign 1 << PAGE_SHIFT
pages:  .zero   6 << PAGE_SHIFT         # page 0 is not used

        .text
string: .byte   1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5, 0
done:   .ascii  "12 loads from 5 pages\n"
        .equ    DONE_SIZE, . - done

        .balign 4
        .globl  _start
_start:
        lla     s0, string
        lla     s1, pages
1:      lbu     t0, 0(s0)
        beqz    t0, 2f
        slli    t0, t0, PAGE_SHIFT
        add     t0, s1, t0
        ld      t1, 0(t0)               # the reference
        addi    s0, s0, 1
        j       1b

2:      li      a0, STDOUT
        lla     a1, done
        li      a2, DONE_SIZE
        li      a7, SYS_WRITE
        ecall
        li      a0, 0
        li      a7, SYS_EXIT
        ecall
