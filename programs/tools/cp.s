# cp: copy files; a queue of jobs with two paths each, and a short-lived buffer to fit each file
#
# A tree is copied breadth first, so blocks are freed in the order in which they were made: the
# opposite of what a stack does. Buffers of every size up to 64 KiB come and go between them.
#
# Try:  weir run --dir . --allocator binned --stats cp -- -r DIR COPY

        .equ    NEXT, 0                 # struct job { struct job *next;
        .equ    SOURCE, 8               #              char *source;
        .equ    TARGET, 16              #              char *target; }
        .equ    JOB_SIZE, 24

        .equ    SMALLEST_BUFFER, 256
        .equ    LARGEST_BUFFER, 65536

        .equ    SYS_symlinkat, 36
        .equ    AT_FDCWD, -100
        .equ    O_RDONLY, 0
        .equ    O_WRONLY, 01
        .equ    O_CREAT, 0100
        .equ    O_TRUNC, 01000
        .equ    ENOENT, 2
        .equ    ENOTDIR, 20
        .equ    D_NAME, 19              # in a struct dirent
        .equ    ST_DEV, 0               # in a struct stat
        .equ    ST_INO, 8
        .equ    ST_MODE, 16
        .equ    ST_SIZE, 48
        .equ    STAT_SIZE, 128
        .equ    TYPE_SHIFT, 12          # a mode's bits from here up are the file's type
        .equ    DIRECTORY, 4
        .equ    LINK, 10
        .equ    PERMISSIONS, 0777
        .equ    ALL_FOR_OWNER, 0700

        .section .rodata
known:          .asciz  "Rr"
usage:          .asciz  "Usage: cp [-r] SOURCE... TARGET\n"
joined:         .asciz  "%.*s/%.*s"
no_operand:     .asciz  "missing file operand"
no_target:      .asciz  "missing destination file operand after '%s'"
bad_target:     .asciz  "target '%s': %m"
cannot_stat:    .asciz  "cannot stat '%s': %m"
omitting:       .asciz  "-r not specified; omitting directory '%s'"
same_file:      .asciz  "'%s' and '%s' are the same file"
into_itself:    .asciz  "cannot copy a directory, '%s', into itself, '%s'"
onto_file:      .asciz  "cannot overwrite non-directory '%s' with directory '%s'"
onto_directory: .asciz  "cannot overwrite directory '%s' with non-directory"
dangling:       .asciz  "not writing through dangling symlink '%s'"
cannot_open:    .asciz  "cannot open '%s' for reading: %m"
cannot_create:  .asciz  "cannot create regular file '%s': %m"
cannot_read:    .asciz  "error reading '%s': %m"
cannot_write:   .asciz  "error writing '%s': %m"
cannot_mkdir:   .asciz  "cannot create directory '%s': %m"
cannot_list:    .asciz  "cannot access '%s': %m"
unreadable_link: .asciz "cannot read symbolic link '%s': %m"
cannot_link:    .asciz  "cannot create symbolic link '%s': %m"
no_memory:      .asciz  "memory exhausted"

        .bss
        .balign 8
first:          .zero   8               # job *: the head of the queue, which is the one in hand
last:           .zero   8
source:         .zero   8               # its paths
target:         .zero   8
operand:        .zero   8               # the source that the queue began with,
operand_copy:   .zero   8               # and a copy of its target's path, if it is a directory
reader:         .zero   8               # the DIR * being read
source_facts:   .zero   STAT_SIZE
target_facts:   .zero   STAT_SIZE
copy_facts:     .zero   STAT_SIZE       # of operand_copy
recursive:      .zero   1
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
        sb      a0, recursive, t0
        li      t0, '?'
        bne     a0, t0, 1b
        j       .Lusage

2:      slli    s0, s0, 3
        add     s2, s1, s0
        addi    s2, s2, -8              # the sources run from s1 to s2, where the target is
        lw      t0, optind
        slli    t0, t0, 3
        add     s1, s1, t0
        bgeu    s1, s2, .Ltoo_few
        ld      a0, 0(s2)
        call    check_directory
        mv      s3, a0
        beqz    s3, 3f
        addi    t0, s1, 8
        beq     t0, s2, 3f              # a single source may be given a new name
        la      a0, bad_target
        ld      a1, 0(s2)
        call    complain
        call    finish

3:      ld      a0, 0(s1)
        ld      a1, 0(s2)
        seqz    a2, s3
        call    copy_operand
        addi    s1, s1, 8
        bne     s1, s2, 3b
        call    finish

.Ltoo_few:
        la      a0, no_operand
        ld      a1, 0(s1)
        beqz    a1, 1f
        la      a0, no_target
1:      call    complain
.Lusage:
        la      a0, usage
        ld      a1, stderr
        call    fputs
        li      a0, 1
        call    exit

# int check_directory(const char *path): 0 if it leads to a directory; otherwise -1 and errno.
check_directory:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        la      a1, target_facts
        call    stat
        bltz    a0, 1f
        lw      t0, target_facts + ST_MODE
        srli    t0, t0, TYPE_SHIFT
        li      t1, DIRECTORY
        beq     t0, t1, 1f
        call    __errno_location
        li      t0, ENOTDIR
        sw      t0, 0(a0)
        li      a0, -1
1:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void copy_operand(const char *from, const char *to, bool inside): queues one job, and works until
# the queue is empty. With inside, to is the directory to copy into.
copy_operand:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      a1, 8(sp)
        sd      a2, 0(sp)
        sd      a0, operand, t0
        call    add_job
        mv      s0, a0
        ld      a0, operand
        call    duplicate
        sd      a0, SOURCE(s0)
        ld      t0, 0(sp)
        bnez    t0, 1f
        ld      a0, 8(sp)
        call    duplicate
        j       2f
1:      ld      a0, 8(sp)
        ld      a1, operand
        call    join
2:      sd      a0, TARGET(s0)

3:      ld      t0, SOURCE(s0)
        sd      t0, source, t1
        ld      t0, TARGET(s0)
        sd      t0, target, t1
        call    copy
        call    drop_job
        ld      s0, first
        bnez    s0, 3b

        ld      a0, operand_copy
        sd      zero, operand_copy, t0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        addi    sp, sp, 32
        tail    free

# job *add_job(void): a new one at the end of the queue, with no paths yet.
add_job:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        li      a0, 1
        li      a1, JOB_SIZE
        call    calloc
        beqz    a0, out_of_memory
        la      t0, first               # the link that is to point to it
        ld      t1, 0(t0)
        beqz    t1, 1f
        ld      t0, last
        addi    t0, t0, NEXT
1:      sd      a0, 0(t0)
        sd      a0, last, t0
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void drop_job(void): frees the one at the head of the queue.
drop_job:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        ld      s0, first
        ld      t0, NEXT(s0)
        sd      t0, first, t1
        ld      a0, SOURCE(s0)
        call    free
        ld      a0, TARGET(s0)
        call    free
        mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    free

# char *duplicate(const char *string): strdup, but never NULL.
duplicate:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    strdup
        beqz    a0, out_of_memory
        ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# char *join(const char *directory, const char *path): a new string for the path's last name inside
# the directory. That name is never "..", which would lead out of it, but "." instead.
join:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)
        sd      a1, 8(sp)
        call    trimmed_length
        sd      a0, 0(sp)
        ld      a0, 8(sp)
        call    trimmed_length
        ld      t0, 8(sp)
        add     t1, t0, a0              # the name runs from a5 to t1
        mv      a5, t1
        li      t3, '/'
1:      beq     a5, t0, 2f
        lbu     t2, -1(a5)
        beq     t2, t3, 2f
        addi    a5, a5, -1
        j       1b
2:      sub     a4, t1, a5
        li      t0, 2
        bne     a4, t0, 3f
        li      t0, '.'
        lbu     t1, 0(a5)
        lbu     t2, 1(a5)
        bne     t1, t0, 3f
        bne     t2, t0, 3f
        li      a4, 1

3:      mv      a0, sp                  # for the result, once the length there has been loaded
        la      a1, joined
        ld      a2, 0(sp)
        ld      a3, 16(sp)
        call    asprintf
        bltz    a0, out_of_memory
        ld      a0, 0(sp)
        ld      ra, 24(sp)
        addi    sp, sp, 32
        ret

# size_t trimmed_length(const char *path): its length without any slashes at its end.
trimmed_length:
        mv      t0, a0
        mv      t1, a0                  # just past the last byte that is not a slash
        li      t3, '/'
1:      lbu     t2, 0(t0)
        addi    t0, t0, 1
        beqz    t2, 2f
        beq     t2, t3, 1b
        mv      t1, t0
        j       1b
2:      sub     a0, t1, a0
        ret

# void copy(void): does the job in hand, if it is safe. With -r, a link is copied, not followed.
copy:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        ld      a0, source
        la      a1, source_facts
        lbu     a2, recursive
        call    type_of
        mv      s0, a0
        la      a0, cannot_stat
        beqz    s0, .Lblame_source
        li      t0, DIRECTORY
        bne     s0, t0, 1f
        lbu     t0, recursive
        la      a0, omitting
        beqz    t0, .Lblame_source

1:      addi    t0, s0, -DIRECTORY      # only a file's bytes are written through a link
        seqz    t0, t0
        addi    t1, s0, -LINK
        seqz    t1, t1
        or      a2, t0, t1
        ld      a0, target
        la      a1, target_facts
        call    type_of
        mv      s1, a0
        bnez    s1, .Ltarget_exists
        call    __errno_location
        lw      t0, 0(a0)
        li      t1, ENOENT
        la      a0, cannot_stat
        bne     t0, t1, .Lblame_target
        ld      a0, target
        la      a1, target_facts
        call    lstat
        bltz    a0, .Lsafe
        la      a0, dangling
        j       .Lblame_target

.Ltarget_exists:
        la      a0, target_facts
        call    is_source
        mv      t0, a0
        la      a0, same_file
        bnez    t0, .Lblame_source
        li      t0, DIRECTORY
        beq     s0, s1, .Lsafe
        la      a0, onto_file
        beq     s0, t0, .Lblame_target
        la      a0, onto_directory
        beq     s1, t0, .Lblame_target

.Lsafe:
        la      t1, copy_directory
        li      t0, DIRECTORY
        beq     s0, t0, 1f
        la      t1, copy_link
        li      t0, LINK
        beq     s0, t0, 1f
        la      t1, copy_file
1:      mv      a0, s1
        jalr    t1
        j       2f
.Lblame_source:
        call    blame_source
        j       2f
.Lblame_target:
        call    blame_target
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

# int type_of(const char *path, struct stat *facts, bool of_link): the file's type, or 0 and errno.
type_of:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      a1, 0(sp)
        la      t1, lstat
        bnez    a2, 1f
        la      t1, stat
1:      jalr    t1
        mv      t0, a0
        li      a0, 0
        bltz    t0, 2f
        ld      t0, 0(sp)
        lw      a0, ST_MODE(t0)
        srli    a0, a0, TYPE_SHIFT
2:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# bool is_source(struct stat *facts): names can differ, but a device and an inode identify a file.
is_source:
        ld      t0, ST_DEV(a0)
        ld      t1, source_facts + ST_DEV
        xor     t0, t0, t1
        ld      t1, ST_INO(a0)
        ld      t2, source_facts + ST_INO
        xor     t1, t1, t2
        or      a0, t0, t1
        seqz    a0, a0
        ret

# void copy_directory(bool exists): makes the target, and queues a job for each entry. Meeting the
# copy itself among the sources would make the work endless.
copy_directory:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      a0, 0(sp)
        ld      t0, operand_copy
        beqz    t0, 1f
        la      a0, copy_facts
        call    is_source
        beqz    a0, 1f
        la      a0, into_itself
        ld      a1, operand
        ld      a2, operand_copy
        call    complain
        j       4f

1:      ld      t0, 0(sp)
        bnez    t0, 2f
        ld      a0, target
        lw      a1, source_facts + ST_MODE
        andi    a1, a1, PERMISSIONS
        ori     a1, a1, ALL_FOR_OWNER   # or we could not fill it
        call    mkdir
        beqz    a0, 2f
        la      a0, cannot_mkdir
        call    blame_target
        j       4f

2:      ld      t0, operand_copy
        bnez    t0, 3f
        ld      a0, target
        call    duplicate
        sd      a0, operand_copy, t0
        la      a1, copy_facts
        call    stat
3:      call    queue_entries
4:      ld      ra, 8(sp)
        addi    sp, sp, 16
        ret

# void queue_entries(void): adds a job for each name in the source, except . and ..
queue_entries:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        call    __errno_location
        mv      s2, a0
        ld      a0, source
        call    opendir
        sd      a0, reader, t0
        beqz    a0, 5f

1:      sw      zero, 0(s2)             # only errno tells an error from the end
        ld      a0, reader
        call    readdir
        beqz    a0, 4f
        addi    s1, a0, D_NAME
        li      t1, '.'
        lbu     t0, 0(s1)
        bne     t0, t1, 3f
        lbu     t0, 1(s1)
        bne     t0, t1, 2f
        lbu     t0, 2(s1)
2:      beqz    t0, 1b
3:      call    add_job
        mv      s0, a0
        ld      a0, source
        mv      a1, s1
        call    join
        sd      a0, SOURCE(s0)
        ld      a0, target
        mv      a1, s1
        call    join
        sd      a0, TARGET(s0)
        j       1b

4:      lw      t0, 0(s2)
        beqz    t0, 6f
5:      la      a0, cannot_list
        call    blame_source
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

# void copy_link(void): makes a link with the same text. It never replaces a file.
copy_link:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        ld      a0, source_facts + ST_SIZE
        addi    a0, a0, 1
        call    malloc
        beqz    a0, out_of_memory
        mv      s0, a0
        ld      a0, source
        mv      a1, s0
        ld      a2, source_facts + ST_SIZE
        call    readlink
        bgez    a0, 1f
        la      a0, unreadable_link
        call    blame_source
        j       2f
1:      add     t0, s0, a0
        sb      zero, 0(t0)
        li      a0, SYS_symlinkat
        mv      a1, s0
        li      a2, AT_FDCWD
        ld      a3, target
        call    syscall
        beqz    a0, 2f
        la      a0, cannot_link
        call    blame_target
2:      mv      a0, s0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        addi    sp, sp, 32
        tail    free

# void copy_file(void): gets the buffer first, so that a lack of memory leaves the target as it was.
copy_file:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        ld      s1, source_facts + ST_SIZE
        addi    s1, s1, SMALLEST_BUFFER
        li      t0, LARGEST_BUFFER
        bleu    s1, t0, 1f
        mv      s1, t0
1:      mv      a0, s1
        call    malloc
        beqz    a0, out_of_memory
        mv      s0, a0

        ld      a0, source
        li      a1, O_RDONLY
        call    open
        mv      s2, a0
        bgez    s2, 2f
        la      a0, cannot_open
        call    blame_source
        j       5f
2:      ld      a0, target
        li      a1, O_WRONLY | O_CREAT | O_TRUNC
        lw      a2, source_facts + ST_MODE
        andi    a2, a2, PERMISSIONS
        call    open
        mv      s3, a0
        bgez    s3, 3f
        la      a0, cannot_create
        call    blame_target
        j       4f

3:      mv      a0, s2
        mv      a1, s3
        mv      a2, s0
        mv      a3, s1
        call    transfer
        mv      a0, s3
        call    close
        beqz    a0, 4f
        la      a0, cannot_write
        call    blame_target
4:      mv      a0, s2
        call    close
5:      mv      a0, s0
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        tail    free

# void transfer(int from, int to, char *buffer, size_t size): copies to the end of the file.
transfer:
        addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      s0, 48(sp)
        sd      s1, 40(sp)
        sd      a0, 24(sp)
        sd      a1, 16(sp)
        sd      a2, 8(sp)
        sd      a3, 0(sp)
1:      ld      a0, 24(sp)
        ld      s0, 8(sp)               # the bytes to be written run from s0 to s1
        mv      a1, s0
        ld      a2, 0(sp)
        call    read
        beqz    a0, 4f
        bltz    a0, 3f
        add     s1, s0, a0
2:      beq     s0, s1, 1b
        ld      a0, 16(sp)
        mv      a1, s0
        sub     a2, s1, s0
        call    write                   # which may take only some
        add     s0, s0, a0
        bgtz    a0, 2b
        la      a0, cannot_write
        call    blame_target
        j       4f
3:      la      a0, cannot_read
        call    blame_source
4:      ld      ra, 56(sp)
        ld      s0, 48(sp)
        ld      s1, 40(sp)
        addi    sp, sp, 64
        ret

# void blame_source(const char *format): complains with the source's path, then the target's.
blame_source:
        ld      a1, source
        ld      a2, target
        tail    complain

# void blame_target(const char *format): complains with the target's path, then the source's.
blame_target:
        ld      a1, target
        ld      a2, source
        tail    complain

# void complain(const char *format, const char *a, const char *b): the status becomes 1.
complain:
        li      t0, 1
        sb      t0, status, t1
        mv      a4, a2
        mv      a3, a1
        mv      a2, a0
        li      a0, 0
        li      a1, 0
        tail    error

# noreturn out_of_memory(void)
out_of_memory:
        la      a0, no_memory
        call    complain
        call    finish

# noreturn finish(void): frees everything, and exits.
finish:
        call    close_reader
1:      ld      t0, first
        beqz    t0, 2f
        call    drop_job
        j       1b
2:      ld      a0, operand_copy
        call    free
        lbu     a0, status
        call    exit
