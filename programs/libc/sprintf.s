# Formatted output to memory. Each routine gives the length of the whole text without its NUL, even
# if not all of it fitted.

        .equ    SPILLED, 16             # see varargs.s
        .equ    CURSOR, 0               # what string_sink keeps: where the next byte goes,
        .equ    ROOM, 8                 # and how many more may be stored

        .text

# int sprintf(char *to, const char *format, ...): trusts that there is room.
        .globl  sprintf
        .type   sprintf, @function
sprintf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a2, sp, SPILLED + 2 * 8 # the arguments after the format
        call    vsprintf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   sprintf, . - sprintf

# int snprintf(char *to, size_t size, const char *format, ...): stores at most size bytes, the last
# of them a NUL. With size 0 it only measures.
        .globl  snprintf
        .type   snprintf, @function
snprintf:
        addi    sp, sp, -80
        sd      ra, 0(sp)
        call    __spill_arguments
        addi    a3, sp, SPILLED + 3 * 8 # the arguments after the format
        call    vsnprintf
        ld      ra, 0(sp)
        addi    sp, sp, 80
        ret
        .size   snprintf, . - snprintf

# int vsprintf(char *to, const char *format, va_list arguments): sprintf.
        .globl  vsprintf
        .type   vsprintf, @function
vsprintf:
        mv      a3, a2
        mv      a2, a1
        li      a1, -1
        tail    vsnprintf
        .size   vsprintf, . - vsprintf

# int vsnprintf(char *to, size_t size, const char *format, va_list arguments): snprintf.
        .globl  vsnprintf
        .type   vsnprintf, @function
vsnprintf:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        snez    s0, a1                  # 1 if there is a byte for the NUL
        sub     a1, a1, s0
        sd      a0, CURSOR(sp)
        sd      a1, ROOM(sp)
        mv      a0, sp
        mv      a1, a2
        mv      a2, a3
        lla     a3, string_sink
        call    __format
        beqz    s0, 1f
        ld      t0, CURSOR(sp)
        sb      zero, 0(t0)
1:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        addi    sp, sp, 32
        ret
        .size   vsnprintf, . - vsnprintf

# size_t string_sink(state *s, const char *bytes, size_t size): stores what fits, and claims to have
# taken it all.
        .type   string_sink, @function
string_sink:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a2
        ld      t0, ROOM(a0)
        bleu    a2, t0, 1f
        mv      a2, t0
1:      sub     t0, t0, a2
        sd      t0, ROOM(a0)
        ld      t1, CURSOR(a0)
        add     t0, t1, a2
        sd      t0, CURSOR(a0)
        mv      a0, t1
        call    memcpy
        mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   string_sink, . - string_sink
