# Writing characters and strings.

        .equ    EOF, -1
        .equ    NEWLINE, 10

        .text

# int putc(int c, FILE *f): fputc.
        .globl  putc
        .type   putc, @function
putc:
        tail    fputc
        .size   putc, . - putc

# int putchar(int c): fputc to stdout.
        .globl  putchar
        .type   putchar, @function
putchar:
        ld      a1, stdout
        tail    fputc
        .size   putchar, . - putchar

# int fputs(const char *s, FILE *f): writes s without its NUL. Gives 1, or EOF.
        .globl  fputs
        .type   fputs, @function
fputs:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        call    strlen
        mv      s2, a0
        mv      a0, s0
        li      a1, 1
        mv      a2, s2
        mv      a3, s1
        call    fwrite
        mv      t0, a0
        li      a0, 1
        beq     t0, s2, 1f
        li      a0, EOF
1:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   fputs, . - fputs

# int puts(const char *s): writes s and a newline to stdout. Gives the number of bytes, or EOF.
        .globl  puts
        .type   puts, @function
puts:
        beqz    tp, .Lputs              # see stream_lock.s
        ld      a4, stdout
        lla     a5, .Lputs
        tail    __with_stream_locked
.Lputs:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        call    strlen
        mv      s1, a0
        ld      a0, stdout
        mv      a1, s0
        mv      a2, s1
        call    __stream_put
        mv      t0, a0
        li      a0, EOF
        bne     t0, s1, 1f
        li      a0, NEWLINE
        ld      a1, stdout
        call    fputc
        bltz    a0, 1f
        addiw   a0, s1, 1
1:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   puts, . - puts
