# no_mans_land: an overflow goes unnoticed until it leaves the break's page
#
#      start       break                    end of the page
#        |  yours    |     no man's land          |  not mapped
#
# The program takes 1,000 bytes and then writes on past them. The MMU can only protect whole pages,
# so nothing stops it for another 3,096 bytes. It ends in a segmentation fault, on purpose.
#
# Try:  weir debug no_mans_land.s, then: run, heap, translate t0 - 8, translate t0

        .equ    OWNED, 1000
        .equ    PAGE, 4096

        .section .rodata
after_own:
        .asciz  "Filled the 1,000 bytes that are mine."
after_page:
        .asciz  "Filled 3,096 bytes that are not, and nothing happened. Now 8 more..."

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        li      a0, OWNED
        call    sbrk
        mv      s0, a0                  # the old break: the heap starts on a page boundary

        li      a1, OWNED
        call    fill
        la      a0, after_own
        call    puts

        mv      a0, s0
        li      a1, PAGE
        call    fill
        la      a0, after_page
        call    puts
        li      a0, 0
        call    fflush                  # a program that is killed loses what is in its buffers

        mv      a0, s0
        li      a1, PAGE + 8
        call    fill

        li      a0, 0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# void fill(long *start, size_t size): sets size bytes to all ones, 8 at a time.
fill:
        mv      t0, a0
        add     a1, a0, a1
        li      t1, -1
1:      sd      t1, 0(t0)
        addi    t0, t0, 8
        bltu    t0, a1, 1b
        ret
