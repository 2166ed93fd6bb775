# Any system call, by number.

        .text

# long syscall(long number, ...): makes the call with up to six arguments. The kernel wants the
# number in a7 and the arguments from a0, so each moves down one register.
        .globl  syscall
        .type   syscall, @function
syscall:
        mv      a7, a0
        mv      a0, a1
        mv      a1, a2
        mv      a2, a3
        mv      a3, a4
        mv      a4, a5
        mv      a5, a6
        ecall
        tail    __syscall_result
        .size   syscall, . - syscall
