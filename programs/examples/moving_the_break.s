# moving_the_break: the heap is whatever lies below the break, and brk moves it
#
# brk(address) sets the break and returns where it now is. It reports a failure only by leaving the
# break where it was, so brk(0) is the way to ask. The break is kept to the byte, but the kernel
# maps whole pages.
#
# Try:  weir debug moving_the_break.s, then: catch syscall brk, and continue and maps in turn

        .equ    SYS_BRK, 214
        .equ    PAGE, 4096

        .section .rodata
format: .asciz  "asked for %10ld bytes: the heap has %5ld, in %ld page(s)\n"

        .bss
        .balign 8
heap_start:
        .zero   8

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        li      a0, 0
        li      a7, SYS_BRK
        ecall
        sd      a0, heap_start, t0

        li      a0, 100                 # one page is mapped
        call    resize_heap
        li      a0, PAGE                # it still suffices
        call    resize_heap
        li      a0, PAGE + 1            # one more byte takes another
        call    resize_heap
        li      a0, -PAGE               # below the start: refused
        call    resize_heap
        li      a0, 0                   # both pages go back
        call    resize_heap

        li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void resize_heap(long size): tries to put the break size bytes past the heap's start.
resize_heap:
        mv      a1, a0
        ld      t0, heap_start
        add     a0, t0, a0
        li      a7, SYS_BRK
        ecall                           # changes no register but a0
        sub     a2, a0, t0
        li      t1, PAGE
        addi    a3, a2, -1              # round up to pages
        add     a3, a3, t1
        divu    a3, a3, t1
        la      a0, format
        tail    printf
