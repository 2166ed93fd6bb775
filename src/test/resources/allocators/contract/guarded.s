# Holds a routine to the calling convention.

        .equ    BROKEN_CONVENTION, 99   # the exit status

        .bss
        .balign 8
expected:                               # sp, gp and tp
        .zero   24

        .text

# long guarded(long a, long b, long c, routine): routine(a, b, c), with a known value in each saved
# register. Exits if one of them, or sp, gp or tp, comes back changed.
        .globl  guarded
guarded:
        addi    sp, sp, -112
        sd      ra, 96(sp)
        .irp    n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
        sd      s\n, 8 * \n(sp)
        xori    s\n, sp, -1 - \n
        .endr
        lla     t0, expected
        sd      sp, 0(t0)
        sd      gp, 8(t0)
        sd      tp, 16(t0)
        jalr    a3
        lla     t0, expected
        ld      t1, 0(t0)
        bne     t1, sp, 1f
        ld      t1, 8(t0)
        bne     t1, gp, 1f
        ld      t1, 16(t0)
        bne     t1, tp, 1f
        .irp    n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
        xori    t0, sp, -1 - \n
        bne     t0, s\n, 1f
        ld      s\n, 8 * \n(sp)
        .endr
        ld      ra, 96(sp)
        addi    sp, sp, 112
        ret
1:      li      a0, BROKEN_CONVENTION
        tail    _exit
