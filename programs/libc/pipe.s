# Pipes. Each routine gives 0, or -1 and errno.

        .equ    SYS_pipe2, 59

        .text

# int pipe2(int ends[2], int flags): what is written to ends[1] can be read from ends[0]. The flags
# are O_CLOEXEC and O_NONBLOCK.
        .globl  pipe2
        .type   pipe2, @function
pipe2:
        li      a7, SYS_pipe2
        ecall
        tail    __syscall_result
        .size   pipe2, . - pipe2

# int pipe(int ends[2]): pipe2, with no flags.
        .globl  pipe
        .type   pipe, @function
pipe:
        li      a1, 0
        j       pipe2
        .size   pipe, . - pipe
