# syscall_price: entering the kernel costs as much as hundreds of instructions
#
# That is why stdio collects output in a buffer, and why a good malloc asks for memory in large
# pieces. Calls that change the address space cost more again.
#
# Try:  weir run --stats syscall_price.s

        .equ    SYS_GETPID, 172
        .equ    SYS_BRK, 214

        .section .rodata
format: .asciz  "%-16s %5ld cycles\n"
function_name:
        .asciz  "a function call"
getpid_name:
        .asciz  "getpid"
brk_name:
        .asciz  "brk"

        .text
        .globl  main
main:
        addi    sp, sp, -16
        sd      ra, 8(sp)

        rdcycle t0
        jal     nothing
        rdcycle t1
        la      a1, function_name
        call    show

        li      a7, SYS_GETPID          # the kernel has only to look up a number
        rdcycle t0
        ecall
        rdcycle t1
        la      a1, getpid_name
        call    show

        li      a0, 0
        li      a7, SYS_BRK
        rdcycle t0
        ecall
        rdcycle t1
        la      a1, brk_name
        call    show

        li      a0, 0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

nothing:
        ret

# void show(name in a1, the cycle counter before in t0 and after in t1)
show:
        sub     a2, t1, t0
        addi    a2, a2, -1              # less the first rdcycle's own
        la      a0, format
        tail    printf
