# Reporting errno.

        .section .rodata
labelled_format:
        .ascii  "%s: "
plain_format:
        .asciz  "%m\n"

        .text

# void perror(const char *label): writes "label: " and errno's message to stderr. With NULL or "",
# only the message.
        .globl  perror
        .type   perror, @function
perror:
        mv      a2, a0
        ld      a0, stderr
        lla     a1, plain_format
        beqz    a2, 1f
        lbu     t0, 0(a2)
        beqz    t0, 1f
        lla     a1, labelled_format
1:      tail    fprintf
        .size   perror, . - perror
