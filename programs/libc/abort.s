# Ending a program with a signal.

        .equ    SYS_exit_group, 94
        .equ    SYS_tgkill, 131
        .equ    SYS_getpid, 172
        .equ    SYS_gettid, 178
        .equ    SIGABRT, 6

        .text

# int raise(int signal): sends a signal to the calling thread.
        .globl  raise
        .type   raise, @function
raise:
        mv      a2, a0
        li      a7, SYS_gettid
        ecall
        mv      a1, a0
        li      a7, SYS_getpid
        ecall
        li      a7, SYS_tgkill
        ecall
        tail    __syscall_result
        .size   raise, . - raise

# void abort(void): dies of SIGABRT. No handler runs, and buffered output is lost.
        .globl  abort
        .type   abort, @function
abort:
        li      a0, SIGABRT
        call    raise
        li      a0, 127                 # reached only if the signal is ignored
        li      a7, SYS_exit_group
        ecall
        .size   abort, . - abort
