# grep: print lines that hold a string; one large buffer, and lists that realloc extends name by name
#
# Lines are searched where they lie in the buffer, which doubles when one does not fit. The patterns,
# and each directory's names, are packed end to end into a single block that grows by just enough.
#
# Try:  weir run --define IN_PLACE=1 --stats grep -- -rn malloc .

        .equ    BYTES, 0                # struct list { char *bytes;    strings, each with its NUL
        .equ    SIZE, 8                 #               size_t size; }
        .equ    LIST_SIZE, 16

        .equ    FIRST_CAPACITY, 96 * 1024       # as in GNU grep, so that both notice a NUL as early
        .equ    NO_MATCH, 1             # exit statuses
        .equ    TROUBLE, 2

        .equ    O_RDONLY, 0
        .equ    D_NAME, 19              # in a struct dirent
        .equ    ST_MODE, 16             # in a struct stat
        .equ    STAT_SIZE, 128
        .equ    TYPE_SHIFT, 12          # a mode's bits from here up are the file's type
        .equ    DIRECTORY, 4
        .equ    REGULAR, 8

        .section .rodata
known:          .asciz  "Fce:hilnqrv"
usage:          .asciz  "Usage: grep [-Fchilnqrv] [-e] PATTERN [FILE]...\n"
dash:           .asciz  "-"
dot:            .asciz  "."
standard_input: .asciz  "(standard input)"
joined:         .asciz  "%.*s/%s"
name_format:    .asciz  "%s:"
number_format:  .asciz  "%lu:"
count_format:   .asciz  "%lu\n"
binary_matches: .asciz  "%s: binary file matches"
cannot_read:    .asciz  "%s: %m"
cannot_write:   .asciz  "write error: %m"
no_memory:      .asciz  "memory exhausted"

        .bss
        .balign 8
patterns:       .zero   LIST_SIZE
buffer:         .zero   8
capacity:       .zero   8
unshown:        .zero   8               # how many bytes to leave off each name: the "./" that we added
name:           .zero   8               # of the file being searched
line_number:    .zero   8
selected:       .zero   8               # how many of its lines have been
facts:          .zero   STAT_SIZE
given:          .zero   128             # for each letter, whether it was given as an option
folded:         .zero   256             # what each byte is compared as
binary:         .zero   1               # whether this file has shown a NUL
with_names:     .zero   1               # whether there may be more than one file
found:          .zero   1               # whether any line has been selected
troubled:       .zero   1
stopping:       .zero   1               # set to make every loop end, and so free what it holds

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
        beq     a0, t0, .Lusage
        li      t0, 'e'
        bne     a0, t0, 1b
        la      a0, patterns
        ld      a1, optarg
        call    append
        j       1b

2:      lw      t0, optind
        slli    t0, t0, 3
        add     s1, s1, t0              # the operands, which end with NULL
        lbu     t0, given + 'e'
        bnez    t0, 3f
        la      a0, patterns
        ld      a1, 0(s1)
        beqz    a1, .Lusage
        call    append
        addi    s1, s1, 8
3:      lbu     t0, stopping
        bnez    t0, finish
        call    prepare_patterns

        ld      t0, patterns + SIZE
        addi    t0, t0, -1
        bnez    t0, 4f
        lbu     t0, given + 'v'
        bnez    t0, finish              # every line holds "", so GNU grep reads nothing
4:      mv      a0, s1
        call    search_operands
        call    finish

.Lusage:
        la      a0, usage
        ld      a1, stderr
        call    fputs
        li      t0, 1
        sb      t0, troubled, t1
        call    finish

# void append(list *l, const char *string)
append:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      a1, 0(sp)
        mv      s0, a0
        mv      a0, a1
        call    strlen
        ld      t0, SIZE(s0)
        add     s1, t0, a0
        addi    s1, s1, 1
        ld      a0, BYTES(s0)
        mv      a1, s1
        call    realloc
        bnez    a0, 1f
        call    out_of_memory
        j       2f
1:      sd      a0, BYTES(s0)
        ld      t0, SIZE(s0)
        sd      s1, SIZE(s0)
        add     a0, a0, t0
        ld      a1, 0(sp)
        call    strcpy
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

# void prepare_patterns(void): fills the table of folded bytes, and puts the patterns through it.
# A newline in a pattern separates two.
prepare_patterns:
        la      a0, folded
        lbu     a1, given + 'i'
        li      t0, 255
1:      mv      t1, t0
        beqz    a1, 2f
        addi    t2, t0, -'A'
        sltiu   t2, t2, 26
        beqz    t2, 2f
        addi    t1, t0, 'a' - 'A'
2:      add     t2, a0, t0
        sb      t1, 0(t2)
        addi    t0, t0, -1
        bgez    t0, 1b

        ld      t0, patterns + BYTES
        ld      t1, patterns + SIZE
        add     t1, t0, t1
        li      t3, '\n'
3:      lbu     t2, 0(t0)
        add     t2, a0, t2
        lbu     t2, 0(t2)
        bne     t2, t3, 4f
        li      t2, 0
4:      sb      t2, 0(t0)
        addi    t0, t0, 1
        bne     t0, t1, 3b
        ret

# void search_operands(char **operands): with none, standard input, or for -r the current directory.
search_operands:
        ld      t0, 0(a0)
        bnez    t0, 2f
        la      a0, dash
        lbu     t0, given + 'r'
        beqz    t0, 1f
        li      t0, 2
        sd      t0, unshown, t1
        la      a0, dot
1:      tail    search_operand

2:      addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        ld      t0, 8(s0)
        snez    t0, t0
        sb      t0, with_names, t1
3:      ld      a0, 0(s0)
        beqz    a0, 4f
        call    search_operand
        addi    s0, s0, 8
        lbu     t0, stopping
        beqz    t0, 3b
4:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# void search_operand(const char *path): follows a link, as the search below it will not.
search_operand:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      a0, 0(sp)
        la      a1, dash
        call    strcmp
        bnez    a0, 1f
        la      a1, standard_input      # and a0 is 0, its descriptor
        call    search_descriptor
        j       3f
1:      lbu     t0, given + 'r'
        beqz    t0, 2f
        ld      a0, 0(sp)
        la      a1, facts
        call    stat
        bltz    a0, 2f                  # opening it will say why
        lw      t0, facts + ST_MODE
        srli    t0, t0, TYPE_SHIFT
        li      t1, DIRECTORY
        bne     t0, t1, 2f
        sb      t1, with_names, t0
        ld      a0, 0(sp)
        call    search_directory
        j       3f
2:      ld      a0, 0(sp)
        call    search_file
3:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void search_directory(const char *path): reads all its names first, so that the depth of a tree
# costs no descriptors.
search_directory:
        addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      s0, 48(sp)
        sd      s1, 40(sp)
        sd      s2, 32(sp)              # 16(sp) is an entry's path, and 0(sp) the list of names
        mv      s0, a0
        sd      zero, BYTES(sp)
        sd      zero, SIZE(sp)
        mv      a1, sp
        call    read_names
        mv      a0, s0
        call    strlen
        mv      s1, a0                  # the path's length without its last slashes
        li      t1, '/'
1:      add     t0, s0, s1
        lbu     t0, -1(t0)
        bne     t0, t1, 2f
        addi    s1, s1, -1
        bnez    s1, 1b

2:      li      s2, 0                   # how far through the list we are
3:      ld      t0, SIZE(sp)
        beq     s2, t0, 5f
        lbu     t0, stopping
        bnez    t0, 5f
        addi    a0, sp, 16
        la      a1, joined
        mv      a2, s1
        mv      a3, s0
        ld      a4, BYTES(sp)
        add     a4, a4, s2
        call    asprintf
        bltz    a0, 4f
        sub     a0, a0, s1              # the slash and the name: as long as the name and its NUL
        add     s2, s2, a0
        ld      a0, 16(sp)
        call    search_entry
        ld      a0, 16(sp)
        call    free
        j       3b

4:      call    out_of_memory
5:      ld      a0, BYTES(sp)
        call    free
        ld      ra, 56(sp)
        ld      s0, 48(sp)
        ld      s1, 40(sp)
        ld      s2, 32(sp)
        addi    sp, sp, 64
        ret

# void read_names(const char *path, list *names): appends a directory's names, without . and ..
read_names:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        call    opendir
        mv      s0, a0
        beqz    s0, 5f
        call    __errno_location
        mv      s1, a0

1:      sw      zero, 0(s1)             # only errno tells an error from the end
        mv      a0, s0
        call    readdir
        beqz    a0, 4f
        addi    a1, a0, D_NAME
        li      t1, '.'
        lbu     t0, 0(a1)
        bne     t0, t1, 3f
        lbu     t0, 1(a1)
        bne     t0, t1, 2f
        lbu     t0, 2(a1)
2:      beqz    t0, 1b
3:      ld      a0, 8(sp)
        call    append
        lbu     t0, stopping
        beqz    t0, 1b
        j       6f

4:      lw      t0, 0(s1)
        beqz    t0, 6f
5:      la      a0, cannot_read
        ld      a1, 16(sp)
        call    complain
6:      beqz    s0, 7f
        mv      a0, s0
        call    closedir
7:      ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        addi    sp, sp, 48
        ret

# void search_entry(const char *path): searches a directory or a regular file, and skips the rest.
search_entry:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      a0, 0(sp)
        la      a1, facts
        call    lstat
        mv      t0, a0
        ld      a0, 0(sp)
        ld      ra, 8(sp)
        addi    sp, sp, 16
        bltz    t0, 1f
        lw      t0, facts + ST_MODE
        srli    t0, t0, TYPE_SHIFT
        li      t1, DIRECTORY
        beq     t0, t1, search_directory
        li      t1, REGULAR
        beq     t0, t1, search_file
        ret
1:      mv      a1, a0
        la      a0, cannot_read
        tail    complain

# void search_file(const char *path)
search_file:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        ld      t0, unshown
        add     t0, a0, t0
        sd      t0, 16(sp)
        li      a1, O_RDONLY
        call    open
        ld      a1, 16(sp)
        bgez    a0, 1f
        la      a0, cannot_read
        call    complain
        j       2f
1:      sd      a0, 8(sp)
        call    search_descriptor
        ld      a0, 8(sp)
        call    close
2:      ld      ra, 24(sp)
        addi    sp, sp, 32
        ret

# void search_descriptor(int fd, const char *name): hands each line to take_line, until that has
# seen enough. A NUL makes the file binary, and counts as the end of a line.
search_descriptor:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        sd      a1, name, t0
        sd      zero, line_number, t0
        sd      zero, selected, t0
        sb      zero, binary, t0
        li      s1, 0                   # where the line starts,
        li      s2, 0                   # how far it is known to go, and (s3) where the bytes read end

.Lrefill:
        mv      a0, s1
        sub     s2, s2, s1
        mv      a1, s2
        call    make_room
        beqz    a0, .Lreturn
        mv      s1, a0
        ld      a2, capacity
        sub     a2, a2, s2
        add     s2, s1, s2
        mv      a0, s0
        mv      a1, s2
        call    read
        blez    a0, .Lno_more
        add     s3, s2, a0
        mv      a2, a0
        mv      a0, s2
        li      a1, 0
        call    memchr
        beqz    a0, .Lscan
        li      t0, 1
        sb      t0, binary, t1

.Lscan:
        li      t1, '\n'
1:      beq     s2, s3, .Lrefill
        lbu     t0, 0(s2)
        addi    s2, s2, 1
        beqz    t0, 2f
        bne     t0, t1, 1b
2:      mv      a0, s1
        addi    a1, s2, -1
        call    take_line
        mv      s1, s2
        bnez    a0, .Lscan
        j       .Lsum_up

.Lno_more:
        beqz    a0, 1f
        la      a0, cannot_read
        ld      a1, name
        call    complain
1:      beq     s1, s2, .Lsum_up
        mv      a0, s1                  # a last line with no newline
        mv      a1, s2
        call    take_line
.Lsum_up:
        call    print_count
.Lreturn:
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret

# char *make_room(const char *kept, size_t length): moves an unfinished line to the buffer's start,
# and makes sure that there is room after it. Gives the buffer, or NULL.
make_room:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        mv      a2, a1
        mv      a1, a0
        ld      a0, buffer
        ld      t0, capacity
        beq     a2, t0, 1f
        beq     a0, a1, 3f
        call    memmove
        j       3f
1:      slli    a1, t0, 1               # the line fills the buffer, so it is at the start already
        bnez    a1, 2f
        li      a1, FIRST_CAPACITY
2:      sd      a1, capacity, t0
        call    realloc
        beqz    a0, 4f
        sd      a0, buffer, t0
3:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret
4:      call    out_of_memory
        li      a0, 0
        j       3b

# bool take_line(const char *line, const char *end): does what the options ask with one line. Gives
# whether the rest of the file matters.
take_line:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        ld      t0, line_number
        addi    t0, t0, 1
        sd      t0, line_number, t1
        call    holds_pattern
        lbu     t0, given + 'v'
        snez    t0, t0
        beq     a0, t0, .Lgo_on
        li      t0, 1
        sb      t0, found, t1
        ld      t0, selected
        addi    t0, t0, 1
        sd      t0, selected, t1

        lbu     t0, given + 'q'
        beqz    t0, 1f
        sb      t0, stopping, t1
        sb      zero, troubled, t1      # with -q, a match outweighs any error
        j       .Lenough
1:      lbu     t0, given + 'l'
        beqz    t0, 2f
        ld      a0, name
        call    puts
        j       .Lenough
2:      lbu     t0, given + 'c'
        bnez    t0, .Lgo_on
        lbu     t0, binary
        beqz    t0, 3f
        li      a0, 0
        li      a1, 0
        la      a2, binary_matches
        ld      a3, name
        call    error
.Lenough:
        li      a0, 0
        j       5f

3:      call    print_name
        lbu     t0, given + 'n'
        beqz    t0, 4f
        la      a0, number_format
        ld      a1, line_number
        call    printf
4:      ld      a0, 16(sp)
        li      a1, 1
        ld      a2, 8(sp)
        sub     a2, a2, a0
        ld      a3, stdout
        call    fwrite
        li      a0, '\n'
        call    putchar
.Lgo_on:
        li      a0, 1
5:      ld      ra, 24(sp)
        addi    sp, sp, 32
        ret

# bool holds_pattern(const char *line, const char *end): tries each pattern at each place.
holds_pattern:
        ld      a2, patterns + BYTES
        ld      a3, patterns + SIZE
        add     a3, a2, a3
        la      a4, folded
1:      mv      a5, a0                  # the place
2:      mv      t0, a5
        mv      t1, a2
        addi    a5, a5, 1
3:      lbu     t2, 0(t1)
        beqz    t2, 5f                  # all of the pattern has matched
        beq     t0, a1, 4f              # the line ran out, as it would from any later place
        lbu     t3, 0(t0)
        add     t3, a4, t3
        lbu     t3, 0(t3)
        bne     t2, t3, 2b
        addi    t0, t0, 1
        addi    t1, t1, 1
        j       3b
4:      lbu     t2, 0(a2)               # on to the next pattern
        addi    a2, a2, 1
        bnez    t2, 4b
        bne     a2, a3, 1b
        li      a0, 0
        ret
5:      li      a0, 1
        ret

# void print_name(void): starts a line of output with the file's name, if that is wanted.
print_name:
        lbu     t0, with_names
        beqz    t0, 1f
        lbu     t0, given + 'h'
        bnez    t0, 1f
        la      a0, name_format
        ld      a1, name
        tail    printf
1:      ret

# void print_count(void): for -c, which -l and -q overrule.
print_count:
        lbu     t0, given + 'c'
        beqz    t0, 1f
        lbu     t0, given + 'l'
        lbu     t1, given + 'q'
        or      t0, t0, t1
        bnez    t0, 1f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    print_name
        la      a0, count_format
        ld      a1, selected
        call    printf
        ld      ra, 8(sp)
        addi    sp, sp, 16
1:      ret

# void out_of_memory(void): says so once, and stops the search.
out_of_memory:
        lbu     t0, stopping
        beqz    t0, 1f
        ret
1:      li      t0, 1
        sb      t0, stopping, t1
        la      a0, no_memory
        tail    complain

# void complain(const char *format, const char *name): says what went wrong.
complain:
        li      t0, 1
        sb      t0, troubled, t1
        mv      a3, a1
        mv      a2, a0
        li      a0, 0
        li      a1, 0
        tail    error

# noreturn finish(void): frees what is left, and exits.
finish:
        ld      a0, patterns + BYTES
        call    free
        ld      a0, buffer
        call    free
        ld      a0, stdout
        call    fflush
        ld      a0, stdout
        call    ferror
        beqz    a0, 1f
        la      a0, cannot_write
        call    complain
1:      li      a0, TROUBLE
        lbu     t0, troubled
        bnez    t0, 2f
        li      a0, NO_MATCH
        lbu     t0, found
        beqz    t0, 2f
        li      a0, 0
2:      call    exit
