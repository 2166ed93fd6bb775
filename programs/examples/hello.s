# hello: a whole program is two system calls
#
# A program that defines _start stands alone, with no libc. It asks the kernel for things with
# ecall: the call's number goes in a7, its arguments in a0, a1, a2..., and the result comes in a0.
#
# Try:  weir run --trace instructions,syscalls,faults hello.s

        .equ    STDOUT, 1
        .equ    SYS_WRITE, 64
        .equ    SYS_EXIT, 93

        .section .rodata
greeting:
        .ascii  "Hello, world!\n"
        .equ    GREETING_SIZE, . - greeting

        .text
        .globl  _start
_start:
        li      a0, STDOUT
        la      a1, greeting
        li      a2, GREETING_SIZE
        li      a7, SYS_WRITE
        ecall                           # write(STDOUT, greeting, GREETING_SIZE)

        li      a0, 0
        li      a7, SYS_EXIT
        ecall                           # exit(0): there is no caller to return to
