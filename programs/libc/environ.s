# What _start learns about the process. A program with its own _start finds NULL in both.

        .bss
        .balign 8
# char **environ: the "NAME=value" strings, ended by NULL.
        .globl  environ
        .type   environ, @object
environ:
        .zero   8
        .size   environ, . - environ

# const char *__program_path: argv[0].
        .globl  __program_path
        .type   __program_path, @object
__program_path:
        .zero   8
        .size   __program_path, . - __program_path
