# find: search a tree; a stack of small blocks of mixed sizes, and one path buffer that grows
#
# Each directory is read whole onto the stack and closed, so the depth of a tree costs no
# descriptors. Blocks come and go nearly last in, first out, and few are live at once.
#
# Try:  weir run --allocator explicit --stats find -- . -name '*.s'

        .equ    NEXT, 0                 # struct visit: a file that is still to be looked at
        .equ    PREFIX, 8               # how much of the path buffer is its directory's path
        .equ    DEPTH, 16
        .equ    TYPE, 24                # one byte, as in a struct dirent
        .equ    NAME, 25

        .equ    ROUTINE, 0              # struct step { bool (*routine)(argument);
        .equ    ARGUMENT, 8             #               long argument; }
        .equ    STEP_SIZE, 16

        .equ    D_TYPE, 18              # in a struct dirent
        .equ    D_NAME, 19
        .equ    ST_MODE, 16             # in a struct stat
        .equ    STAT_SIZE, 128
        .equ    TYPE_SHIFT, 12          # a mode's bits from here up are the file's type
        .equ    DIRECTORY, 4
        .equ    CLASS_SIZE, 24

        .section .rodata
usage:          .asciz  "Usage: find [PATH]... [-name GLOB] [-type f|d|l] [-maxdepth N] [-print]\n"
dot:            .asciz  "."
name_word:      .asciz  "-name"
type_word:      .asciz  "-type"
maxdepth_word:  .asciz  "-maxdepth"
print_word:     .asciz  "-print"
type_letters:   .asciz  "fdlpcbs"
type_numbers:   .byte   8, 4, 10, 1, 2, 6, 12
digits:         .asciz  "0123456789"
unknown_word:   .asciz  "unknown predicate `%s'"
late_path:      .asciz  "paths must precede expression: `%s'"
no_argument:    .asciz  "missing argument to `%s'"
bad_type:       .asciz  "Unknown argument to -type: %s"
bad_depth:      .asciz  "Expected a positive decimal integer argument to -maxdepth, but got '%s'"
cannot_read:    .asciz  "'%s': %m"
cannot_write:   .asciz  "write error: %m"
no_memory:      .asciz  "memory exhausted"

# A row of CLASS_SIZE bytes: a test from ctype.h, and how a glob names it.
        .macro  class name
        .dword  is\name
        .asciz  "[:\name:]"
        .balign 8
        .endm

        .balign 8
classes:
        .irp    name, alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper, xdigit
        class   \name
        .endr
        .dword  0

        .data
        .balign 8
max_depth:      .dword  -1              # unsigned, so no limit

        .bss
        .balign 8
steps:          .zero   8               # step *: the expression, ended by a NULL routine
waiting:        .zero   8               # visit *: the top of the stack
current:        .zero   8               # visit *
reader:         .zero   8               # the DIR * being read
path:           .zero   8               # the current file's
path_length:    .zero   8
path_capacity:  .zero   8
facts:          .zero   STAT_SIZE
status:         .zero   1

        .text

# int main(int argc, char **argv): leaves through finish, so it saves no register.
        .globl  main
main:
        addi    s0, a1, 8               # the paths run from s0 to s1
        addi    a0, a0, 1               # room for a step from each word, -print and the end
        li      a1, STEP_SIZE
        call    calloc
        beqz    a0, out_of_memory
        sd      a0, steps, t0
        addi    s1, s0, -8
1:      addi    s1, s1, 8
        ld      t0, 0(s1)
        beqz    t0, 2f
        lbu     t1, 0(t0)
        li      t2, '-'
        bne     t1, t2, 1b
        lbu     t1, 1(t0)
        beqz    t1, 1b
2:      mv      a0, s1
        call    parse

        bne     s0, s1, 3f
        la      a0, dot
        call    search
        j       4f
3:      ld      a0, 0(s0)
        call    search
        addi    s0, s0, 8
        bne     s0, s1, 3b

4:      ld      a0, stdout
        call    fflush
        ld      a0, stdout
        call    ferror
        beqz    a0, 5f
        la      a0, cannot_write
        call    complain
5:      call    finish

# void parse(char **words): fills in the steps. With no -print among them, one is added.
parse:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        ld      s1, steps
        la      s3, print               # the last step, until a -print makes it the end

.Lword:
        ld      s2, 0(s0)
        beqz    s2, .Lparsed
        addi    s0, s0, 8
        mv      a0, s2
        la      a1, print_word
        call    strcmp
        beqz    a0, .Lprint
        mv      a0, s2
        la      a1, name_word
        call    strcmp
        beqz    a0, .Lname
        mv      a0, s2
        la      a1, type_word
        call    strcmp
        beqz    a0, .Ltype
        mv      a0, s2
        la      a1, maxdepth_word
        call    strcmp
        beqz    a0, .Lmaxdepth
        la      a0, unknown_word
        mv      a1, s2
        lbu     t0, 0(s2)
        li      t1, '-'
        beq     t0, t1, 1f
        la      a0, late_path
1:      call    complain
        la      a0, usage
        ld      a1, stderr
        call    fputs
        call    finish

.Lprint:
        li      s3, 0
        la      t0, print
        j       .Lstep
.Lname:
        mv      a0, s0
        call    argument_at
        la      t0, has_name
        j       1f
.Ltype:
        mv      a0, s0
        call    argument_at
        call    parse_type
        la      t0, has_type
1:      sd      a0, ARGUMENT(s1)
        addi    s0, s0, 8
.Lstep:
        sd      t0, ROUTINE(s1)
        addi    s1, s1, STEP_SIZE
        j       .Lword
.Lmaxdepth:
        mv      a0, s0
        call    argument_at
        call    parse_depth
        sd      a0, max_depth, t0
        addi    s0, s0, 8
        j       .Lword

.Lparsed:
        sd      s3, ROUTINE(s1)
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret

# char *argument_at(char **word): *word, which the word before it cannot do without.
argument_at:
        ld      a1, -8(a0)
        ld      a0, 0(a0)
        beqz    a0, 1f
        ret
1:      la      a0, no_argument
        call    fail

# int parse_type(const char *word): the type that a single letter stands for.
parse_type:
        mv      a1, a0
        lbu     t0, 0(a1)
        la      t1, type_letters
        la      t2, type_numbers
1:      lbu     t3, 0(t1)
        beqz    t3, 2f
        lbu     a0, 0(t2)
        addi    t1, t1, 1
        addi    t2, t2, 1
        bne     t0, t3, 1b
        lbu     t0, 1(a1)
        bnez    t0, 2f
        ret
2:      la      a0, bad_type
        call    fail

# long parse_depth(const char *word): its value, if it is all digits.
parse_depth:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      a0, 0(sp)
        la      a1, digits
        call    strspn
        ld      a1, 0(sp)
        beqz    a0, 1f
        add     t0, a1, a0
        lbu     t0, 0(t0)
        bnez    t0, 1f
        mv      a0, a1
        ld      ra, 8(sp)
        addi    sp, sp, 16
        tail    atol
1:      la      a0, bad_depth
        call    fail

# void search(const char *start): visits it and all below it, each directory before its entries.
search:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        la      a1, waiting
        call    insert_visit
        sd      zero, PREFIX(a0)
        sd      zero, DEPTH(a0)
        sb      zero, TYPE(a0)          # not known

.Lvisit:
        call    next_visit
        beqz    a0, .Lsearched
        mv      s0, a0
        call    set_path
        lbu     t0, TYPE(s0)
        bnez    t0, 2f
        ld      a0, path
        la      a1, facts
        call    lstat
        beqz    a0, 1f
        la      a0, cannot_read
        ld      a1, path
        call    complain
        j       .Lvisit
1:      lw      t0, facts + ST_MODE
        srli    t0, t0, TYPE_SHIFT
        sb      t0, TYPE(s0)

2:      call    evaluate
        lbu     t0, TYPE(s0)
        li      t1, DIRECTORY
        bne     t0, t1, .Lvisit
        ld      t0, DEPTH(s0)
        ld      t1, max_depth
        bgeu    t0, t1, .Lvisit
        call    push_entries
        j       .Lvisit

.Lsearched:
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# visit *insert_visit(const char *name, visit **link): a new one with that name, put in at the link.
insert_visit:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        call    strlen
        addi    a0, a0, NAME + 1
        call    malloc
        beqz    a0, out_of_memory
        ld      t0, 8(sp)
        ld      t1, 0(t0)
        sd      t1, NEXT(a0)
        sd      a0, 0(t0)
        addi    a0, a0, NAME
        ld      a1, 16(sp)
        call    strcpy
        addi    a0, a0, -NAME
        ld      ra, 24(sp)
        addi    sp, sp, 32
        ret

# visit *next_visit(void): frees the current one, and takes the next off the stack; or NULL.
next_visit:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        ld      a0, current
        call    free
        ld      a0, waiting
        sd      a0, current, t0
        beqz    a0, 1f
        ld      t0, NEXT(a0)
        sd      t0, waiting, t1
1:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void set_path(visit *v): makes the buffer hold its path. The walk is depth first, so the buffer
# starts with the path of v's directory already.
set_path:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        addi    a0, s0, NAME
        call    strlen
        ld      t0, PREFIX(s0)
        add     a1, t0, a0
        addi    a1, a1, 2               # a slash and a NUL
        ld      t0, path_capacity
        bgeu    t0, a1, 1f
        slli    a1, a1, 1
        sd      a1, path_capacity, t0
        ld      a0, path
        call    realloc
        beqz    a0, out_of_memory
        sd      a0, path, t0

1:      ld      a0, path
        ld      t0, PREFIX(s0)
        beqz    t0, 2f
        add     a0, a0, t0
        lbu     t0, -1(a0)
        li      t1, '/'
        beq     t0, t1, 2f
        sb      t1, 0(a0)
        addi    a0, a0, 1
2:      addi    a1, s0, NAME
        call    stpcpy
        ld      t0, path
        sub     a0, a0, t0
        sd      a0, path_length, t0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# void push_entries(void): stacks the current directory's entries, with the first on top.
push_entries:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        call    __errno_location
        mv      s2, a0
        la      s0, waiting             # the link at which the next one goes in
        ld      a0, path
        call    opendir
        sd      a0, reader, t0
        beqz    a0, 5f

1:      sw      zero, 0(s2)             # only errno tells an error from the end
        ld      a0, reader
        call    readdir
        beqz    a0, 4f
        mv      s1, a0
        li      t1, '.'
        lbu     t0, D_NAME(s1)
        bne     t0, t1, 3f
        lbu     t0, D_NAME + 1(s1)
        bne     t0, t1, 2f
        lbu     t0, D_NAME + 2(s1)
2:      beqz    t0, 1b                  # "." or ".."
3:      addi    a0, s1, D_NAME
        mv      a1, s0
        call    insert_visit
        addi    s0, a0, NEXT
        ld      t0, path_length
        sd      t0, PREFIX(a0)
        ld      t0, current
        ld      t0, DEPTH(t0)
        addi    t0, t0, 1
        sd      t0, DEPTH(a0)
        lbu     t0, D_TYPE(s1)
        sb      t0, TYPE(a0)
        j       1b

4:      lw      t0, 0(s2)
        beqz    t0, 6f
5:      la      a0, cannot_read
        ld      a1, path
        call    complain
6:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        tail    close_reader

# void close_reader(void): closes the directory being read, if there is one.
close_reader:
        ld      a0, reader
        beqz    a0, 1f
        sd      zero, reader, t0
        tail    closedir
1:      ret

# void evaluate(void): takes the steps for the current file, up to the first that gives false.
evaluate:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        ld      s0, steps
1:      ld      t1, ROUTINE(s0)
        beqz    t1, 2f
        ld      a0, ARGUMENT(s0)
        jalr    t1
        addi    s0, s0, STEP_SIZE
        bnez    a0, 1b
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# bool print(void): the step for -print. Always true.
print:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        ld      a0, path
        call    puts
        li      a0, 1
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# bool has_type(int type): the step for -type.
has_type:
        ld      t0, current
        lbu     t0, TYPE(t0)
        sub     a0, a0, t0
        seqz    a0, a0
        ret

# bool has_name(const char *glob): the step for -name. A starting point such as a/b/ is named b.
has_name:
        ld      t0, path
        ld      a2, path_length
        add     a2, t0, a2              # the name runs from a1 to a2
        li      t2, '/'
1:      addi    a1, a2, -1
        beq     a1, t0, 3f
        lbu     t1, 0(a1)
        bne     t1, t2, 2f
        mv      a2, a1
        j       1b
2:      lbu     t1, -1(a1)
        beq     t1, t2, 3f
        addi    a1, a1, -1
        bne     a1, t0, 2b
3:      tail    matches

# bool matches(const char *glob, const char *text, const char *end): on a mismatch, the latest *
# takes one more byte and the rest is tried again. No earlier * need ever be reconsidered.
matches:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        sd      s4, 0(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        li      s3, 0                   # the glob after the latest *; s4 is the text after it
1:      lbu     t0, 0(s0)
        li      t1, '*'
        bne     t0, t1, 2f
        addi    s0, s0, 1
        mv      s3, s0
        mv      s4, s1
        j       1b
2:      seqz    a0, t0
        beq     s1, s2, 3f              # the text is used up, so the glob must be too
        mv      a0, s0
        lbu     a1, 0(s1)
        call    match_byte
        mv      s0, a0
        addi    s1, s1, 1
        bnez    a0, 1b
        beqz    s3, 3f
        addi    s4, s4, 1
        mv      s0, s3
        mv      s1, s4
        j       1b
3:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        ld      s4, 0(sp)
        addi    sp, sp, 48
        ret

# char *match_byte(const char *glob, int byte): the glob after its first item, or NULL if that item
# does not match the byte, which is never NUL.
match_byte:
        lbu     t0, 0(a0)
        addi    a0, a0, 1
        li      t1, '?'
        beq     t0, t1, 2f
        li      t1, '['
        beq     t0, t1, match_set
        li      t1, '\\'
        bne     t0, t1, 1f
        lbu     t0, 0(a0)
        addi    a0, a0, 1
1:      beq     t0, a1, 2f
        li      a0, 0
2:      ret

# char *match_set(const char *glob, int byte): match_byte, for a set such as [!a-f[:digit:]_], given
# from after its bracket. A bracket that is never closed stands for itself.
match_set:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        sd      a0, 0(sp)
        mv      s1, a1
        li      s2, 0                   # whether the byte has been found
        li      s3, 1                   # whether the set is negated
        lbu     t0, 0(a0)
        li      t1, '!'
        beq     t0, t1, 1f
        li      t1, '^'
        beq     t0, t1, 1f
        li      s3, 0
1:      add     s0, a0, s3

2:      lbu     t0, 0(s0)               # even a ] is a member if it comes first
        beqz    t0, 3f
        mv      a0, s0
        mv      a1, s1
        call    match_member
        mv      s0, a0
        or      s2, s2, a1
        lbu     t0, 0(s0)
        li      t1, ']'
        bne     t0, t1, 2b
        addi    a0, s0, 1
        bne     s2, s3, 5f
        j       4f

3:      ld      a0, 0(sp)
        li      t0, '['
        beq     s1, t0, 5f
4:      li      a0, 0
5:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret

# (char *rest, bool found) match_member(const char *glob, int byte): tries one member of a set: a
# class, a range or a single byte.
match_member:
        la      t0, classes
1:      ld      a2, 0(t0)
        beqz    a2, .Lrange
        addi    t1, t0, 8
        addi    t0, t0, CLASS_SIZE
        mv      t2, a0
2:      lbu     t3, 0(t1)
        beqz    t3, .Lclass
        lbu     t4, 0(t2)
        addi    t1, t1, 1
        addi    t2, t2, 1
        beq     t3, t4, 2b
        j       1b

.Lclass:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      t2, 0(sp)
        mv      a0, a1
        jalr    a2
        snez    a1, a0
        ld      a0, 0(sp)
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

.Lrange:
        li      t3, '\\'
        lbu     t0, 0(a0)               # the range runs from t0 to t1
        lbu     t2, 1(a0)
        bne     t0, t3, 1f
        beqz    t2, 1f
        mv      t0, t2
        addi    a0, a0, 1
1:      addi    a0, a0, 1
        mv      t1, t0
        lbu     t2, 0(a0)
        li      t4, '-'
        bne     t2, t4, 3f
        lbu     t2, 1(a0)
        beqz    t2, 3f
        li      t4, ']'
        beq     t2, t4, 3f              # a dash at the end is a member itself
        mv      t1, t2
        addi    a0, a0, 2
        bne     t1, t3, 3f
        lbu     t1, 0(a0)
        beqz    t1, 3f
        addi    a0, a0, 1
3:      sltu    t0, a1, t0
        sltu    t1, t1, a1
        or      a1, t0, t1
        seqz    a1, a1
        ret

# void complain(const char *format, const char *word): says what went wrong. The status becomes 1.
complain:
        li      t0, 1
        sb      t0, status, t1
        mv      a3, a1
        mv      a2, a0
        li      a0, 0
        li      a1, 0
        tail    error

# noreturn out_of_memory(void)
out_of_memory:
        la      a0, no_memory
        call    fail

# noreturn fail(const char *format, const char *word): complains, and gives up.
fail:
        call    complain
        call    finish

# noreturn finish(void): frees everything, and exits.
finish:
        call    close_reader
1:      call    next_visit
        bnez    a0, 1b
        ld      a0, path
        call    free
        ld      a0, steps
        call    free
        lbu     a0, status
        call    exit
