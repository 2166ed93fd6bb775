# sort: sort lines; a block for each line and an array that doubles, all kept until the end
#
# The heap only grows until the input ends. Then the lines are freed in sorted order, which to the
# allocator is no order at all.
#
# Try:  weir run --allocator implicit --stats sort -- -n FILE

        .equ    LENGTH, 0               # struct line: the text's length, without a newline
        .equ    POSITION, 8             # how many lines came before it in the input
        .equ    RANK, 16                # lines are ordered by this (see number_key),
        .equ    KEY, 24                 # then by the bytes here
        .equ    KEY_LENGTH, 32
        .equ    TEXT, 40                # ends with a newline; with -f, a copy in capitals follows

        .equ    FIRST_CAPACITY, 16
        .equ    TROUBLE, 2              # the exit status

        .section .rodata
known:          .asciz  "fnru"
usage:          .asciz  "Usage: sort [-fnru] [FILE]...\n"
dash:           .asciz  "-"
for_reading:    .asciz  "r"
cannot_open:    .asciz  "cannot read: %s: %m"
cannot_read:    .asciz  "read failed: %s: %m"
cannot_write:   .asciz  "write error: %m"
no_memory:      .asciz  "memory exhausted"

        .bss
        .balign 8
lines:          .zero   8               # line **
count:          .zero   8
capacity:       .zero   8
input:          .zero   8               # the FILE * being read
buffer:         .zero   8               # getline's
buffer_size:    .zero   8
given:          .zero   128             # for each letter, whether it was given as an option

        .text

# int main(int argc, char **argv): leaves through finish, so it saves no register.
        .globl  main
main:
        mv      s0, a0
        mv      s1, a1
1:      mv      a0, s0
        mv      a1, s1
        la      a2, known
        call    getopt
        bltz    a0, 2f
        la      t0, given
        add     t0, t0, a0
        sb      a0, 0(t0)
        li      t0, '?'
        bne     a0, t0, 1b
        la      a0, usage
        ld      a1, stderr
        call    fputs
        li      a0, TROUBLE
        call    finish

2:      lw      t0, optind
        slli    t0, t0, 3
        add     s1, s1, t0              # the operands, which end with NULL
        ld      a0, 0(s1)
        bnez    a0, 3f
        la      a0, dash
        call    read_file
        j       4f
3:      call    read_file
        addi    s1, s1, 8
        ld      a0, 0(s1)
        bnez    a0, 3b

4:      ld      a0, lines
        ld      a1, count
        li      a2, 8
        la      a3, compare_lines
        call    qsort
        call    write_lines
        li      a0, 0
        call    finish

# void read_file(const char *name): adds its lines. "-" is standard input.
read_file:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        la      a1, dash
        call    strcmp
        mv      t0, a0
        ld      a0, stdin
        beqz    t0, 1f
        mv      a0, s0
        la      a1, for_reading
        call    fopen
        bnez    a0, 1f
        la      a0, cannot_open
        mv      a1, s0
        call    fail
1:      sd      a0, input, t0

2:      la      a0, buffer
        la      a1, buffer_size
        ld      a2, input
        call    getline
        bltz    a0, 3f
        call    add_line
        j       2b

3:      ld      a0, input
        call    ferror
        beqz    a0, 4f
        la      a0, cannot_read
        mv      a1, s0
        call    fail
4:      ld      a0, input
        call    feof
        beqz    a0, out_of_memory       # the only other reason for getline to stop
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    close_input

# void close_input(void): closes the file being read, if there is one.
close_input:
        ld      a0, input
        sd      zero, input, t0
        ld      t0, stdin
        beq     a0, t0, 1f
        beqz    a0, 1f
        tail    fclose
1:      ret

# void add_line(size_t length): keeps a copy of the line that is in the buffer.
add_line:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        ld      t0, buffer
        add     t0, t0, a0
        lbu     t0, -1(t0)
        addi    t0, t0, -'\n'
        seqz    t0, t0                  # a file's last line may have no newline
        sub     s1, a0, t0
        call    make_room

        addi    a0, s1, TEXT + 1
        lbu     t0, given + 'f'
        beqz    t0, 1f
        add     a0, a0, s1
1:      call    malloc
        beqz    a0, out_of_memory
        mv      s0, a0
        ld      t0, count
        sd      t0, POSITION(s0)
        ld      t1, lines
        slli    t2, t0, 3
        add     t1, t1, t2
        sd      s0, 0(t1)
        addi    t0, t0, 1
        sd      t0, count, t1

        sd      s1, LENGTH(s0)
        sd      zero, RANK(s0)
        addi    a0, s0, TEXT
        sd      a0, KEY(s0)
        sd      s1, KEY_LENGTH(s0)
        ld      a1, buffer
        mv      a2, s1
        call    mempcpy
        li      t0, '\n'
        sb      t0, 0(a0)

        mv      a0, s0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        lbu     t0, given + 'n'
        bnez    t0, number_key
        lbu     t0, given + 'f'
        bnez    t0, capital_key
        ret

# void make_room(void): makes sure that the array can take one more line.
make_room:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        ld      t0, count
        ld      a1, capacity
        bltu    t0, a1, 2f
        slli    a1, a1, 1
        bnez    a1, 1f
        li      a1, FIRST_CAPACITY
1:      sd      a1, capacity, t0
        ld      a0, lines
        li      a2, 8
        call    reallocarray
        beqz    a0, out_of_memory       # the old array is still there, for finish to free
        sd      a0, lines, t0
2:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void capital_key(line *l): makes the key a copy of the text in capitals.
capital_key:
        addi    t0, a0, TEXT
        ld      t1, LENGTH(a0)
        add     t1, t0, t1              # the newline
        addi    t2, t1, 1
        sd      t2, KEY(a0)
1:      beq     t0, t1, 3f
        lbu     t3, 0(t0)
        addi    t4, t3, -'a'
        sltiu   t4, t4, 26
        beqz    t4, 2f
        addi    t3, t3, 'A' - 'a'
2:      sb      t3, 0(t2)
        addi    t0, t0, 1
        addi    t2, t2, 1
        j       1b
3:      ret

# void number_key(line *l): makes the key the number that starts the line, without its sign or any
# needless zero. The rank is 0 for zero or no number, and otherwise the sign times one more than
# the digits before the point. Numbers of one rank compare as text, so none is too long.
number_key:
        addi    t0, a0, TEXT - 1
1:      addi    t0, t0, 1
        lbu     t1, 0(t0)
        li      t2, ' '
        beq     t1, t2, 1b
        li      t2, '\t'
        beq     t1, t2, 1b
        li      a1, 1                   # the sign
        li      t2, '-'
        bne     t1, t2, 2f
        li      a1, -1
        addi    t0, t0, 1

2:      li      t2, 10
        mv      a2, t0                  # where the key starts
3:      lbu     t1, 0(t0)
        addi    t1, t1, -'0'
        bgeu    t1, t2, 4f
        addi    t0, t0, 1
        bnez    t1, 3b
        addi    t1, t0, -1
        beq     t1, a2, 2b              # a leading zero: start again after it
        j       3b
4:      mv      a3, t0                  # where the key ends
        sub     a4, t0, a2
        addi    a4, a4, 1
        mul     a4, a4, a1

        li      t3, '.' - '0'
        bne     t1, t3, 6f
5:      addi    t0, t0, 1
        lbu     t1, 0(t0)
        addi    t1, t1, -'0'
        bgeu    t1, t2, 6f
        beqz    t1, 5b
        addi    a3, t0, 1               # the fraction counts up to its last digit that is not 0
        j       5b

6:      sub     a3, a3, a2
        sd      a2, KEY(a0)
        sd      a3, KEY_LENGTH(a0)
        beqz    a3, 7f
        sd      a4, RANK(a0)
7:      ret

# int compare_lines(line **a, line **b): for qsort. Lines with equal keys go by their whole text,
# except with -u, where the one that came first must stay first.
compare_lines:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        ld      s0, 0(a0)
        ld      s1, 0(a1)
        mv      a0, s0
        mv      a1, s1
        call    compare_keys
        bnez    a0, 2f
        lbu     t0, given + 'u'
        beqz    t0, 1f
        ld      t0, POSITION(s0)
        ld      t1, POSITION(s1)
        sub     a0, t0, t1
        j       3f
1:      addi    a0, s0, TEXT
        ld      a1, LENGTH(s0)
        addi    a2, s1, TEXT
        ld      a3, LENGTH(s1)
        call    compare_bytes
2:      lbu     t0, given + 'r'
        beqz    t0, 3f
        neg     a0, a0
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

# int compare_keys(line *a, line *b): negative, zero or positive, as a's key is less, equal or more.
compare_keys:
        ld      t0, RANK(a0)
        ld      t1, RANK(a1)
        beq     t0, t1, 1f
        sub     a0, t0, t1
        ret
1:      mv      t1, a0
        mv      t2, a1
        bgez    t0, 2f
        mv      t1, a1                  # of two negative numbers, the larger digits are less
        mv      t2, a0
2:      ld      a0, KEY(t1)
        ld      a1, KEY_LENGTH(t1)
        ld      a2, KEY(t2)
        ld      a3, KEY_LENGTH(t2)
        tail    compare_bytes

# int compare_bytes(const char *a, size_t a_length, const char *b, size_t b_length): like strcmp,
# but a NUL is a byte like any other.
compare_bytes:
        add     t2, a0, a1
        add     t3, a2, a3
1:      beq     a0, t2, 2f
        beq     a2, t3, 2f
        lbu     t0, 0(a0)
        lbu     t1, 0(a2)
        addi    a0, a0, 1
        addi    a2, a2, 1
        beq     t0, t1, 1b
        sub     a0, t0, t1
        ret
2:      sub     a0, a1, a3              # one is the start of the other
        ret

# void write_lines(void): with -u, leaves out each line whose key is that of the one before.
write_lines:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        ld      s0, lines
        ld      s1, count
        beqz    s1, 4f
1:      ld      t0, 0(s0)
        addi    a0, t0, TEXT
        li      a1, 1
        ld      a2, LENGTH(t0)
        addi    a2, a2, 1
        ld      a3, stdout
        call    fwrite
2:      addi    s0, s0, 8
        addi    s1, s1, -1
        beqz    s1, 3f
        lbu     t0, given + 'u'
        beqz    t0, 1b
        ld      a0, -8(s0)
        ld      a1, 0(s0)
        call    compare_keys
        beqz    a0, 2b
        j       1b

3:      ld      a0, stdout
        call    fflush
        ld      a0, stdout
        call    ferror
        beqz    a0, 4f
        la      a0, cannot_write
        call    fail
4:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

# noreturn out_of_memory(void)
out_of_memory:
        la      a0, no_memory
        call    fail

# noreturn fail(const char *format, const char *name): says what went wrong, and gives up.
fail:
        mv      a3, a1
        mv      a2, a0
        li      a0, 0
        li      a1, 0
        call    error
        li      a0, TROUBLE
        call    finish

# noreturn finish(int status): frees everything, and exits.
finish:
        mv      s0, a0
        call    close_input
        ld      s1, lines
        ld      s2, count
1:      beqz    s2, 2f
        ld      a0, 0(s1)
        call    free
        addi    s1, s1, 8
        addi    s2, s2, -1
        j       1b
2:      ld      a0, lines
        call    free
        ld      a0, buffer
        call    free
        mv      a0, s0
        call    exit
