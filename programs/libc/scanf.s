# Formatted input from a stream. Each routine gives the number of values stored, or EOF if the input
# ended before the first. scan.s does the matching.

        .equ    SPILLED, 16             # see varargs.s

        .text

# int scanf(const char *format, ...): from stdin.
        .globl  scanf
        .type   scanf, @function
scanf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a1, sp, SPILLED + 1 * 8 # the arguments after the format
        call    vscanf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   scanf, . - scanf

# int fscanf(FILE *f, const char *format, ...): from f.
        .globl  fscanf
        .type   fscanf, @function
fscanf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a2, sp, SPILLED + 2 * 8 # the arguments after the format
        call    vfscanf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   fscanf, . - fscanf

# int vscanf(const char *format, va_list arguments): from stdin.
        .globl  vscanf
        .type   vscanf, @function
vscanf:
        mv      a2, a1
        mv      a1, a0
        ld      a0, stdin
        tail    vfscanf
        .size   vscanf, . - vscanf

# int vfscanf(FILE *f, const char *format, va_list arguments): from f.
        .globl  vfscanf
        .type   vfscanf, @function
vfscanf:
        beqz    tp, .Lvfscanf           # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lvfscanf
        tail    __with_stream_locked
.Lvfscanf:
        lla     a3, fgetc
        lla     a4, ungetc
        tail    __scan
        .size   vfscanf, . - vfscanf
