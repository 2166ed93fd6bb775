# Ending a program at once: no handler runs, and buffered output is lost.

        .equ    SYS_exit_group, 94

        .text

# void _exit(int status): POSIX's name.
        .globl  _exit
        .type   _exit, @function
_exit:
        li      a7, SYS_exit_group
        ecall
        .size   _exit, . - _exit

# void _Exit(int status): C's name.
        .globl  _Exit
        .type   _Exit, @function
_Exit:
        tail    _exit
        .size   _Exit, . - _Exit
