# System calls that work on directories and the names in them. Each gives -1 and sets errno on
# failure. RISC-V Linux has only the "at" forms; the older names pass the current directory.

        .equ    SYS_mkdirat, 34
        .equ    SYS_unlinkat, 35
        .equ    SYS_chdir, 49
        .equ    SYS_getdents64, 61
        .equ    SYS_renameat2, 276
        .equ    AT_FDCWD, -100
        .equ    AT_REMOVEDIR, 0x200
        .equ    EISDIR, 21

        .text

# int mkdirat(int directory, const char *path, mode_t mode): makes a directory.
        .globl  mkdirat
        .type   mkdirat, @function
mkdirat:
        li      a7, SYS_mkdirat
        ecall
        tail    __syscall_result
        .size   mkdirat, . - mkdirat

# int mkdir(const char *path, mode_t mode): makes a directory.
        .globl  mkdir
        .type   mkdir, @function
mkdir:
        mv      a2, a1
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    mkdirat
        .size   mkdir, . - mkdir

# int unlinkat(int directory, const char *path, int flags): removes a name.
        .globl  unlinkat
        .type   unlinkat, @function
unlinkat:
        li      a7, SYS_unlinkat
        ecall
        tail    __syscall_result
        .size   unlinkat, . - unlinkat

# int unlink(const char *path): removes a name that is not a directory's.
        .globl  unlink
        .type   unlink, @function
unlink:
        li      a2, 0
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    unlinkat
        .size   unlink, . - unlink

# int rmdir(const char *path): removes an empty directory.
        .globl  rmdir
        .type   rmdir, @function
rmdir:
        li      a2, AT_REMOVEDIR
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    unlinkat
        .size   rmdir, . - rmdir

# int remove(const char *path): unlink or rmdir, whichever suits.
        .globl  remove
        .type   remove, @function
remove:
        li      a2, 0
        mv      a1, a0
        li      a0, AT_FDCWD
        li      a7, SYS_unlinkat
        ecall                           # changes only a0, so a1 is still the path
        li      t0, -EISDIR
        beq     a0, t0, 1f
        tail    __syscall_result
1:      mv      a0, a1
        tail    rmdir
        .size   remove, . - remove

# int renameat2(int from_directory, const char *from, int to_directory, const char *to,
#               unsigned flags): moves a name.
        .globl  renameat2
        .type   renameat2, @function
renameat2:
        li      a7, SYS_renameat2
        ecall
        tail    __syscall_result
        .size   renameat2, . - renameat2

# int renameat(int from_directory, const char *from, int to_directory, const char *to): moves a
# name, replacing any file that has the new one.
        .globl  renameat
        .type   renameat, @function
renameat:
        li      a4, 0
        tail    renameat2
        .size   renameat, . - renameat

# int rename(const char *from, const char *to): renameat from the current directory.
        .globl  rename
        .type   rename, @function
rename:
        mv      a3, a1
        li      a2, AT_FDCWD
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    renameat
        .size   rename, . - rename

# int chdir(const char *path): changes the current directory.
        .globl  chdir
        .type   chdir, @function
chdir:
        li      a7, SYS_chdir
        ecall
        tail    __syscall_result
        .size   chdir, . - chdir

# ssize_t getdents64(int fd, void *buffer, size_t size): reads whole entries; 0 at the end.
        .globl  getdents64
        .type   getdents64, @function
getdents64:
        li      a7, SYS_getdents64
        ecall
        tail    __syscall_result
        .size   getdents64, . - getdents64
