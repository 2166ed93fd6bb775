# Reading a directory. The kernel fills a buffer with as many entries as fit, each a struct dirent
# cut short after its name, and readdir hands them out where they lie.

        .equ    DIR_FD, 0               # a DIR
        .equ    DIR_NEXT, 8             # the next entry to hand out
        .equ    DIR_END, 16             # just past the last one
        .equ    DIR_ENTRIES, 24
        .equ    ENTRIES_SIZE, 4096
        .equ    D_RECLEN, 16            # in a struct dirent: its length
        .equ    DIRENT_SIZE, 280        # spare, so that copying a whole struct stays in the block

        .equ    SYS_close, 57
        .equ    AT_FDCWD, -100
        .equ    O_DIRECTORY, 0200000
        .equ    O_CLOEXEC, 02000000
        .equ    SEEK_SET, 0

        .text

# DIR *opendir(const char *path): a reader from malloc, or NULL and errno.
        .globl  opendir
        .type   opendir, @function
opendir:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      a1, a0
        li      a0, AT_FDCWD
        li      a2, O_DIRECTORY | O_CLOEXEC
        li      a3, 0
        call    openat
        bltz    a0, 2f
        mv      s0, a0
        li      a0, DIR_ENTRIES + ENTRIES_SIZE + DIRENT_SIZE
        call    malloc
        beqz    a0, 1f
        sd      s0, DIR_FD(a0)
        sd      zero, DIR_NEXT(a0)
        sd      zero, DIR_END(a0)
        j       3f
1:      mv      a0, s0
        li      a7, SYS_close
        ecall
2:      li      a0, 0
3:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   opendir, . - opendir

# struct dirent *readdir(DIR *d): the next entry, good until the next call. NULL at the end, and on
# an error, which alone sets errno.
        .globl  readdir
        .type   readdir, @function
readdir:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        ld      s1, DIR_NEXT(s0)
        ld      t0, DIR_END(s0)
        bne     s1, t0, 1f
        addi    s1, s0, DIR_ENTRIES
        ld      a0, DIR_FD(s0)
        mv      a1, s1
        li      a2, ENTRIES_SIZE
        call    getdents64
        blez    a0, 2f
        add     t0, s1, a0
        sd      t0, DIR_END(s0)
1:      lhu     t0, D_RECLEN(s1)
        add     t0, s1, t0
        sd      t0, DIR_NEXT(s0)
        mv      a0, s1
        j       3f
2:      li      a0, 0
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   readdir, . - readdir

# void rewinddir(DIR *d): starts again from the first entry.
        .globl  rewinddir
        .type   rewinddir, @function
rewinddir:
        sd      zero, DIR_NEXT(a0)
        sd      zero, DIR_END(a0)
        ld      a0, DIR_FD(a0)
        li      a1, 0
        li      a2, SEEK_SET
        tail    lseek
        .size   rewinddir, . - rewinddir

# int dirfd(DIR *d): the descriptor, for openat and its kin.
        .globl  dirfd
        .type   dirfd, @function
dirfd:
        ld      a0, DIR_FD(a0)
        ret
        .size   dirfd, . - dirfd

# int closedir(DIR *d): frees the reader and closes its descriptor. Gives 0, or -1 and errno.
        .globl  closedir
        .type   closedir, @function
closedir:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        ld      s0, DIR_FD(a0)
        call    free
        mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    close
        .size   closedir, . - closedir
