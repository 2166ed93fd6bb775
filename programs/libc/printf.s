# Formatted output to a stream. Each routine gives the number of bytes written, or -1 and errno.
# format.s does the formatting.

        .equ    SPILLED, 16             # see varargs.s

        .text

# int printf(const char *format, ...): to stdout.
        .globl  printf
        .type   printf, @function
printf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a1, sp, SPILLED + 1 * 8 # the arguments after the format
        call    vprintf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   printf, . - printf

# int fprintf(FILE *f, const char *format, ...): to f.
        .globl  fprintf
        .type   fprintf, @function
fprintf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a2, sp, SPILLED + 2 * 8 # the arguments after the format
        call    vfprintf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   fprintf, . - fprintf

# int vprintf(const char *format, va_list arguments): to stdout.
        .globl  vprintf
        .type   vprintf, @function
vprintf:
        mv      a2, a1
        mv      a1, a0
        ld      a0, stdout
        tail    vfprintf
        .size   vprintf, . - vprintf

# int vfprintf(FILE *f, const char *format, va_list arguments): to f. The pieces gather in the
# buffer even if f is unbuffered, so a short message is one write.
        .globl  vfprintf
        .type   vfprintf, @function
vfprintf:
        beqz    tp, .Lvfprintf          # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lvfprintf
        tail    __with_stream_locked
.Lvfprintf:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        lla     a3, __stream_put
        call    __format
        mv      s1, a0
        mv      a0, s0
        call    __stream_settle
        or      a0, a0, s1              # -1 if either failed
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   vfprintf, . - vfprintf
