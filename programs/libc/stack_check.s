# For code built with -fstack-protector, which puts a copy of the guard between a function's arrays
# and its return address, and looks at it again before returning.

        .equ    SYS_write, 64
        .equ    STDERR_FILENO, 2

        .section .rodata
        .balign 8
# The guard is fixed, so that runs repeat. Its first byte is a NUL, which stops a string copy.
        .globl  __stack_chk_guard
        .type   __stack_chk_guard, @object
__stack_chk_guard:
        .dword  0x5e1fc0de9a7b3d00
        .size   __stack_chk_guard, . - __stack_chk_guard
smashed:
        .ascii  "*** stack smashing detected ***: terminated\n"
smashed_end:

        .text

# void __stack_chk_fail(void): the copy has changed. Reports that, and aborts.
        .globl  __stack_chk_fail
        .type   __stack_chk_fail, @function
__stack_chk_fail:
        li      a0, STDERR_FILENO
        lla     a1, smashed
        lla     a2, smashed_end
        sub     a2, a2, a1
        li      a7, SYS_write
        ecall
        call    abort
        .size   __stack_chk_fail, . - __stack_chk_fail
