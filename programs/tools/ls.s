# ls: list directories; a string for each name, freed in a batch after each directory
#
# One table serves every directory, and grows to fit the largest. The directories that are still to
# be listed wait on a stack, so a few blocks outlive each batch and are left among its holes.
#
# Try:  weir run --trace heap ls -- -R

        .equ    NAME, 0                 # struct entry { char *name;
        .equ    MODE, 8                 #                long mode; }
        .equ    ENTRY_SIZE, 16
        .equ    FIRST_CAPACITY, 32

        .equ    NEXT, 0                 # struct directory { struct directory *next;
        .equ    SEVERITY, 8             #                    long status_if_unreadable;
        .equ    PATH, 16                #                    char path[]; }

        .equ    MINOR, 1                # exit statuses: trouble below an operand,
        .equ    SERIOUS, 2              # and any other

        .equ    D_TYPE, 18              # in a struct dirent
        .equ    D_NAME, 19
        .equ    ST_MODE, 16             # in a struct stat
        .equ    STAT_SIZE, 128
        .equ    TYPE_SHIFT, 12          # a mode's bits from here up are the file's type
        .equ    DIRECTORY, 4
        .equ    REGULAR, 8
        .equ    EXECUTABLE, 0111

        .section .rodata
known:          .asciz  "1AFRadpr"
usage:          .asciz  "Usage: ls [-1AFRadpr] [PATH]...\n"
dot:            .asciz  "."
heading:        .asciz  "%s:\n"
joined:         .asciz  "%.*s/%s"
cannot_access:  .asciz  "cannot access '%s': %m"
cannot_open:    .asciz  "cannot open directory '%s': %m"
cannot_read:    .asciz  "reading directory '%s': %m"
cannot_write:   .asciz  "write error: %m"
no_memory:      .asciz  "memory exhausted"
marks:          .byte   0, '|', 0, 0, '/', 0, 0, 0, 0, 0, '@', 0, '=', 0, 0, 0  # for -F, by type

        .bss
        .balign 8
entries:        .zero   8               # entry *
count:          .zero   8
capacity:       .zero   8
waiting:        .zero   8               # directory *: the top of the stack
current:        .zero   8               # directory *: the one being listed; NULL for the operands
reader:         .zero   8               # its DIR *
path:           .zero   8               # see path_of
facts:          .zero   STAT_SIZE
given:          .zero   128             # for each letter, whether it was given as an option
hidden:         .zero   1               # the later of 'a' and 'A', or 0
marking:        .zero   1               # the later of 'F' and 'p', or 0
headings:       .zero   1               # whether each directory's name is shown
printed:        .zero   1               # whether there has been any output
status:         .zero   1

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
        call    note_option
        j       1b

2:      lw      t0, optind
        sub     s0, s0, t0
        slli    t0, t0, 3
        add     s1, s1, t0              # the operands, which end with NULL
        li      t0, 1
        sgt     t0, s0, t0
        lbu     t1, given + 'R'
        or      t0, t0, t1
        sb      t0, headings, t1
        ld      a0, 0(s1)
        bnez    a0, 3f
        la      a0, dot
        call    add_operand
        j       4f
3:      call    add_operand
        addi    s1, s1, 8
        ld      a0, 0(s1)
        bnez    a0, 3b

4:      call    show_entries
        call    clear_entries
        call    next_directory
        beqz    a0, 5f
        call    read_directory
        j       4b

5:      ld      a0, stdout
        call    fflush
        ld      a0, stdout
        call    ferror
        beqz    a0, 6f
        li      a0, SERIOUS
        la      a1, cannot_write
        call    complain
6:      call    finish

# void note_option(int letter)
note_option:
        la      t0, given
        add     t0, t0, a0
        sb      a0, 0(t0)
        li      t0, 'a'
        beq     a0, t0, 1f
        li      t0, 'A'
        beq     a0, t0, 1f
        li      t0, 'F'
        beq     a0, t0, 2f
        li      t0, 'p'
        beq     a0, t0, 2f
        li      t0, '?'
        beq     a0, t0, 3f
        ret
1:      sb      a0, hidden, t0
        ret
2:      sb      a0, marking, t0
        ret
3:      la      a0, usage
        ld      a1, stderr
        call    fputs
        li      a0, SERIOUS
        call    exit

# void add_operand(const char *name): a link to a directory counts as that directory, unless -d or
# -F asks about the link itself.
add_operand:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        li      a1, SERIOUS
        call    mode_of
        beqz    a0, 2f
        lbu     t0, given + 'd'
        bnez    t0, 1f
        lbu     t0, marking
        li      t1, 'F'
        beq     t0, t1, 1f
        mv      a1, a0
        mv      a0, s0
        call    through_link
1:      mv      a1, a0
        mv      a0, s0
        call    add_entry
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# long through_link(const char *name, long mode): the mode of the directory that name leads to, or
# else the one given.
through_link:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      a1, 0(sp)
        la      a1, facts
        call    stat
        bltz    a0, 1f
        lw      a0, facts + ST_MODE
        srli    t0, a0, TYPE_SHIFT
        li      t1, DIRECTORY
        beq     t0, t1, 2f
1:      ld      a0, 0(sp)
2:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# long mode_of(const char *path, int severity): the file's type and permissions, or 0 and a message.
mode_of:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        la      a1, facts
        call    lstat
        bltz    a0, 1f
        lw      a0, facts + ST_MODE
        j       2f
1:      ld      a0, 8(sp)
        la      a1, cannot_access
        ld      a2, 16(sp)
        call    complain
        li      a0, 0
2:      ld      ra, 24(sp)
        addi    sp, sp, 32
        ret

# void read_directory(void): prints the current directory's heading, and fills the table from it.
read_directory:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        ld      s0, current
        call    __errno_location
        mv      s2, a0
        addi    a0, s0, PATH
        call    opendir
        sd      a0, reader, t0
        la      a1, cannot_open
        beqz    a0, .Lunreadable
        call    print_heading

.Lnext_name:
        sw      zero, 0(s2)             # only errno tells an error from the end
        ld      a0, reader
        call    readdir
        beqz    a0, .Lno_more_names
        addi    s1, a0, D_NAME
        lbu     t0, 0(s1)
        li      t1, '.'
        bne     t0, t1, 1f
        lbu     t0, hidden
        beqz    t0, .Lnext_name
        li      t1, 'a'
        beq     t0, t1, 1f
        mv      a0, s1
        call    is_dots
        bnez    a0, .Lnext_name

1:      mv      a0, s1
        lbu     a1, D_TYPE - D_NAME(s1)
        call    entry_mode
        mv      a1, a0
        mv      a0, s1
        call    add_entry
        j       .Lnext_name

.Lno_more_names:
        lw      t0, 0(s2)
        beqz    t0, 1f
        la      a1, cannot_read
.Lunreadable:
        ld      a0, SEVERITY(s0)
        addi    a2, s0, PATH
        call    complain
1:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        tail    close_reader

# long entry_mode(const char *name, int type): as much of the mode as the options need. A directory
# usually knows its entries' types, which saves a system call for each.
entry_mode:
        lbu     t0, marking
        bnez    a1, 1f
        lbu     t1, given + 'R'
        or      t0, t0, t1
        bnez    t0, 3f
1:      li      t1, REGULAR
        bne     a1, t1, 2f
        li      t1, 'F'
        beq     t0, t1, 3f              # it may be executable
2:      slli    a0, a1, TYPE_SHIFT
        ret
3:      addi    sp, sp, -16
        sd      ra, 8(sp)
        call    path_of
        li      a1, MINOR
        ld      ra, 8(sp)
        addi    sp, sp, 16
        tail    mode_of

# void close_reader(void): closes the directory being read, if there is one.
close_reader:
        ld      a0, reader
        beqz    a0, 1f
        sd      zero, reader, t0
        tail    closedir
1:      ret

# bool is_dots(const char *name): whether it is "." or "..".
is_dots:
        li      t1, '.'
        lbu     t0, 0(a0)
        bne     t0, t1, 2f
        lbu     t0, 1(a0)
        bne     t0, t1, 1f
        lbu     t0, 2(a0)
1:      seqz    a0, t0
        ret
2:      li      a0, 0
        ret

# char *path_of(const char *name): the way to a name in the current directory. Good until the next call.
path_of:
        ld      t0, current
        beqz    t0, 3f                  # an operand is its own path
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        addi    t0, t0, PATH
        sd      t0, 8(sp)
        ld      a0, path
        call    free
        sd      zero, path, t0
        ld      a0, 8(sp)
        call    strlen
        mv      a2, a0
        ld      a3, 8(sp)
        li      t1, '/'
1:      beqz    a2, 2f                  # leave out the directory's own last slashes
        add     t0, a3, a2
        lbu     t0, -1(t0)
        bne     t0, t1, 2f
        addi    a2, a2, -1
        j       1b
2:      la      a0, path
        la      a1, joined
        ld      a4, 16(sp)
        call    asprintf
        bltz    a0, out_of_memory
        ld      a0, path
        ld      ra, 24(sp)
        addi    sp, sp, 32
3:      ret

# void add_entry(const char *name, long mode): puts a copy of the name in the table.
add_entry:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        ld      t0, count
        ld      a1, capacity
        bltu    t0, a1, 1f
        srli    t0, a1, 1
        add     a1, a1, t0              # half as many again, and a few
        addi    a1, a1, FIRST_CAPACITY
        sd      a1, capacity, t0
        ld      a0, entries
        li      a2, ENTRY_SIZE
        call    reallocarray
        beqz    a0, out_of_memory
        sd      a0, entries, t0
1:      ld      a0, 16(sp)
        call    strdup
        beqz    a0, out_of_memory
        ld      t0, count
        addi    t1, t0, 1
        sd      t1, count, t2
        li      t1, ENTRY_SIZE
        mul     t0, t0, t1
        ld      t1, entries
        add     t0, t1, t0
        sd      a0, NAME(t0)
        ld      t1, 8(sp)
        sd      t1, MODE(t0)
        ld      ra, 24(sp)
        addi    sp, sp, 32
        ret

# void clear_entries(void): frees the names, and keeps the table for the next directory.
clear_entries:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        ld      s0, entries
1:      ld      t0, count
        beqz    t0, 2f
        addi    t0, t0, -1
        sd      t0, count, t1
        ld      a0, NAME(s0)
        call    free
        addi    s0, s0, ENTRY_SIZE
        j       1b
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# int compare_entries(entry *a, entry *b): for qsort.
compare_entries:
        ld      t1, NAME(a0)
        ld      a1, NAME(a1)
        mv      a0, t1
        lbu     t0, given + 'r'
        beqz    t0, 1f
        mv      a0, a1
        mv      a1, t1
1:      tail    strcmp

# void show_entries(void): sorts and prints the table, and stacks the directories to be listed.
show_entries:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        ld      s0, entries
        mv      a0, s0
        ld      a1, count
        li      a2, ENTRY_SIZE
        mul     s2, a1, a2
        add     s2, s0, s2              # the table's end
        la      a3, compare_entries
        call    qsort

        mv      s1, s0
1:      beq     s1, s2, 4f
        ld      t0, current
        bnez    t0, 2f
        mv      a0, s1
        call    will_be_listed
        bnez    a0, 3f                  # such an operand appears only as a heading
2:      mv      a0, s1
        call    print_entry
3:      addi    s1, s1, ENTRY_SIZE
        j       1b

4:      beq     s1, s0, 5f              # backwards, so that the first ends up on top
        addi    s1, s1, -ENTRY_SIZE
        mv      a0, s1
        call    will_be_listed
        beqz    a0, 4b
        ld      a0, NAME(s1)
        call    path_of
        call    push_directory
        j       4b
5:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret

# bool will_be_listed(entry *e): whether it is a directory whose own entries are wanted.
will_be_listed:
        ld      t0, MODE(a0)
        srli    t0, t0, TYPE_SHIFT
        li      t1, DIRECTORY
        bne     t0, t1, 2f
        lbu     t0, given + 'd'
        bnez    t0, 2f
        ld      t0, current
        beqz    t0, 1f
        lbu     t0, given + 'R'
        beqz    t0, 2f
        addi    sp, sp, -16
        sd      ra, 8(sp)
        ld      a0, NAME(a0)
        call    is_dots
        ld      ra, 8(sp)
        addi    sp, sp, 16
        bnez    a0, 2f
1:      li      a0, 1
        ret
2:      li      a0, 0
        ret

# void print_entry(entry *e): its name, and the mark that -F or -p gives it.
print_entry:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        ld      s0, MODE(a0)
        ld      a0, NAME(a0)
        ld      a1, stdout
        call    fputs
        lbu     t0, marking
        beqz    t0, 3f
        srli    t1, s0, TYPE_SHIFT
        la      a0, marks
        add     a0, a0, t1
        lbu     a0, 0(a0)
        li      t2, DIRECTORY
        beq     t1, t2, 2f
        li      t2, 'p'
        beq     t0, t2, 3f              # which marks only directories
        bnez    a0, 2f
        li      t2, REGULAR
        bne     t1, t2, 3f
        andi    t0, s0, EXECUTABLE
        beqz    t0, 3f
        li      a0, '*'
2:      call    putchar
3:      li      a0, '\n'
        sb      a0, printed, t0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    putchar

# void print_heading(void): names the current directory, if there may be more than one.
print_heading:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        lbu     t0, headings
        beqz    t0, 2f
        lbu     t0, printed
        li      a0, '\n'
        sb      a0, printed, t1
        beqz    t0, 1f
        call    putchar
1:      la      a0, heading
        ld      a1, current
        addi    a1, a1, PATH
        call    printf
2:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void push_directory(const char *path)
push_directory:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      a0, 0(sp)
        call    strlen
        addi    a0, a0, PATH + 1
        call    malloc
        beqz    a0, out_of_memory
        ld      t0, waiting
        sd      t0, NEXT(a0)
        sd      a0, waiting, t0
        li      t1, SERIOUS
        ld      t0, current
        beqz    t0, 1f
        li      t1, MINOR
1:      sd      t1, SEVERITY(a0)
        addi    a0, a0, PATH
        ld      a1, 0(sp)
        ld      ra, 8(sp)
        addi    sp, sp, 16
        tail    strcpy

# directory *next_directory(void): frees the current one, and takes the next off the stack; or NULL.
next_directory:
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

# void complain(int severity, const char *format, const char *name): the worst becomes the status.
complain:
        lbu     t0, status
        bgeu    t0, a0, 1f
        sb      a0, status, t0
1:      mv      a3, a2
        mv      a2, a1
        li      a0, 0
        li      a1, 0
        tail    error

# noreturn out_of_memory(void)
out_of_memory:
        li      a0, SERIOUS
        la      a1, no_memory
        call    complain
        call    finish

# noreturn finish(void): frees everything, and exits.
finish:
        call    close_reader
        call    clear_entries
1:      call    next_directory
        bnez    a0, 1b
        ld      a0, entries
        call    free
        ld      a0, path
        call    free
        lbu     a0, status
        call    exit
