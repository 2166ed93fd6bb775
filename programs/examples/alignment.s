# alignment: a load that straddles two bus words takes two transfers
#
# The bus moves aligned words. On a 4-byte bus, the 4 bytes at offset 5 lie in two of them, and
# those at offset 8 in one. That is why malloc rounds its addresses.
#
#      offset   0   1   2   3   4   5   6   7   8   9  10  11
#      words  |               |               |               |
#      at 5                       [===========|===]
#      at 8                                   [===============]
#
# Try:  weir run --bus-width 4 alignment.s, and then with 8, and with --misaligned trap

        .equ    LAST_OFFSET, 8

        .section .rodata
format: .asciz  "4 bytes at offset %ld: %ld cycle(s)\n"

        .bss
        .balign 16
buffer: .zero   16

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        li      s0, 0                   # the offset
1:      la      t0, buffer
        lb      t1, 0(t0)               # keep any fault or TLB miss out of the measurement
        add     t0, t0, s0
        rdcycle t2
        lw      t1, 0(t0)
        rdcycle a2
        sub     a2, a2, t2
        addi    a2, a2, -1              # less the first rdcycle's own
        mv      a1, s0
        la      a0, format
        call    printf
        addi    s0, s0, 1
        li      t0, LAST_OFFSET
        ble     s0, t0, 1b

        li      a0, 0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
