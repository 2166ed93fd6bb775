# System calls that ask about a file. Each gives -1 and sets errno on failure.

        .equ    SYS_faccessat, 48
        .equ    SYS_readlinkat, 78
        .equ    SYS_newfstatat, 79
        .equ    SYS_fstat, 80
        .equ    AT_FDCWD, -100          # as a directory: the current one
        .equ    AT_SYMLINK_NOFOLLOW, 0x100
        .equ    EINVAL, 22

        .text

# int fstat(int fd, struct stat *facts): the kind, size and times of an open file.
        .globl  fstat
        .type   fstat, @function
fstat:
        li      a7, SYS_fstat
        ecall
        tail    __syscall_result
        .size   fstat, . - fstat

# int fstatat(int directory, const char *path, struct stat *facts, int flags): the same by name.
        .globl  fstatat
        .type   fstatat, @function
fstatat:
        li      a7, SYS_newfstatat
        ecall
        tail    __syscall_result
        .size   fstatat, . - fstatat

# int stat(const char *path, struct stat *facts): follows a symbolic link.
        .globl  stat
        .type   stat, @function
stat:
        li      a3, 0
        mv      a2, a1
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    fstatat
        .size   stat, . - stat

# int lstat(const char *path, struct stat *facts): describes a symbolic link itself.
        .globl  lstat
        .type   lstat, @function
lstat:
        li      a3, AT_SYMLINK_NOFOLLOW
        mv      a2, a1
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    fstatat
        .size   lstat, . - lstat

# int faccessat(int directory, const char *path, int mode, int flags): 0 if the file may be used as
# mode says. The kernel's call takes no flags, so any is refused.
        .globl  faccessat
        .type   faccessat, @function
faccessat:
        li      a7, SYS_faccessat
        bnez    a3, 1f
        ecall
        tail    __syscall_result
1:      li      a0, EINVAL
        li      a1, -1
        tail    __fail
        .size   faccessat, . - faccessat

# int access(const char *path, int mode): faccessat from the current directory.
        .globl  access
        .type   access, @function
access:
        li      a3, 0
        mv      a2, a1
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    faccessat
        .size   access, . - access

# ssize_t readlinkat(int directory, const char *path, char *buffer, size_t size): copies a symbolic
# link's target, with no NUL, and gives its length.
        .globl  readlinkat
        .type   readlinkat, @function
readlinkat:
        li      a7, SYS_readlinkat
        ecall
        tail    __syscall_result
        .size   readlinkat, . - readlinkat

# ssize_t readlink(const char *path, char *buffer, size_t size): from the current directory.
        .globl  readlink
        .type   readlink, @function
readlink:
        mv      a3, a2
        mv      a2, a1
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    readlinkat
        .size   readlink, . - readlink
