# copy_on_write: fork copies no page until one of the two processes writes to it
#
# After fork, both page tables lead to the same frame, and neither allows writing. The child's first
# store faults; the kernel copies the page and lets the store run again. From then on the same
# address leads to two frames. When the parent's turn comes the old frame is its alone, so it faults
# but nothing is copied.
#
# Try:  weir run --stats --trace faults copy_on_write.s
#       weir debug copy_on_write.s, then: break timed_store, run, translate a0, finish, translate &value

        .section .rodata
format: .asciz  "%-6s sees %ld and stores %ld: %4ld cycles\n"
child:  .asciz  "child"
parent: .asciz  "parent"

        .data
        .balign 4096                    # a page to itself, so that no other store copies it first
value:  .dword  0
        .balign 4096

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        li      t0, 1
        sd      t0, value, t1           # the page now has a frame
        call    fork
        bnez    a0, 1f

        la      a0, child
        li      a1, 2
        call    change
        la      a0, child               # the page is its own now
        li      a1, 3
        call    change
        j       2f

1:      li      a0, 0
        call    wait
        la      a0, parent              # it still sees 1
        li      a1, 4
        call    change
2:      li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void change(char *who, long new_value): stores it, and reports the old value and the price.
change:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        ld      s2, value
        la      a0, value
        call    timed_store
        mv      a4, a0
        mv      a3, s1
        mv      a2, s2
        mv      a1, s0
        la      a0, format
        call    printf
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret

# long timed_store(long *address, long new_value): the cycles that the store takes.
timed_store:
        rdcycle t0
        sd      a1, 0(a0)
        rdcycle t1
        sub     a0, t1, t0
        addi    a0, a0, -1              # less the first rdcycle's own
        ret
