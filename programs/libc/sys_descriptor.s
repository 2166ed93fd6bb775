# System calls that make, change and close descriptors. Each gives -1 and sets errno on failure.

        .equ    SYS_dup, 23
        .equ    SYS_dup3, 24
        .equ    SYS_fcntl, 25
        .equ    SYS_ioctl, 29
        .equ    SYS_ftruncate, 46
        .equ    SYS_openat, 56
        .equ    SYS_close, 57
        .equ    AT_FDCWD, -100          # as a directory: the current one
        .equ    O_WRONLY, 01
        .equ    O_CREAT, 0100
        .equ    O_TRUNC, 01000
        .equ    F_GETFD, 1
        .equ    TCGETS, 0x5401

        .text

# int openat(int directory, const char *path, int flags, mode_t mode): gives the lowest unused
# descriptor. A relative path starts at directory; mode matters only with O_CREAT.
        .globl  openat
        .type   openat, @function
openat:
        li      a7, SYS_openat
        ecall
        tail    __syscall_result
        .size   openat, . - openat

# int open(const char *path, int flags, mode_t mode): RISC-V Linux has only openat.
        .globl  open
        .type   open, @function
open:
        mv      a3, a2
        mv      a2, a1
        mv      a1, a0
        li      a0, AT_FDCWD
        tail    openat
        .size   open, . - open

# int creat(const char *path, mode_t mode): opens a new or emptied file for writing.
        .globl  creat
        .type   creat, @function
creat:
        mv      a2, a1
        li      a1, O_WRONLY | O_CREAT | O_TRUNC
        tail    open
        .size   creat, . - creat

# int close(int fd): gives the descriptor up.
        .globl  close
        .type   close, @function
close:
        li      a7, SYS_close
        ecall
        tail    __syscall_result
        .size   close, . - close

# int dup(int fd): a second descriptor for the same open file, sharing its offset.
        .globl  dup
        .type   dup, @function
dup:
        li      a7, SYS_dup
        ecall
        tail    __syscall_result
        .size   dup, . - dup

# int dup3(int fd, int copy, int flags): dup to a chosen number, which is closed first.
        .globl  dup3
        .type   dup3, @function
dup3:
        li      a7, SYS_dup3
        ecall
        tail    __syscall_result
        .size   dup3, . - dup3

# int dup2(int fd, int copy): dup3, except that the two may be the same.
        .globl  dup2
        .type   dup2, @function
dup2:
        beq     a0, a1, 1f
        li      a2, 0
        tail    dup3
1:      mv      a2, a0
        li      a1, F_GETFD             # only to learn whether fd is open
        li      a7, SYS_fcntl
        ecall
        bltz    a0, 2f
        mv      a0, a2
2:      tail    __syscall_result
        .size   dup2, . - dup2

# int fcntl(int fd, int command, long argument): reads or sets a descriptor's flags, or copies it.
        .globl  fcntl
        .type   fcntl, @function
fcntl:
        li      a7, SYS_fcntl
        ecall
        tail    __syscall_result
        .size   fcntl, . - fcntl

# int ftruncate(int fd, off_t size): cuts the file, or extends it with zeros.
        .globl  ftruncate
        .type   ftruncate, @function
ftruncate:
        li      a7, SYS_ftruncate
        ecall
        tail    __syscall_result
        .size   ftruncate, . - ftruncate

# int ioctl(int fd, unsigned long request, void *argument): a request to the device behind fd.
        .globl  ioctl
        .type   ioctl, @function
ioctl:
        li      a7, SYS_ioctl
        ecall
        tail    __syscall_result
        .size   ioctl, . - ioctl

# int isatty(int fd): 1 for a terminal; else 0, with errno set. Only a terminal has settings to get.
        .globl  isatty
        .type   isatty, @function
isatty:
        addi    sp, sp, -80
        sd      ra, 72(sp)
        li      a1, TCGETS
        mv      a2, sp
        call    ioctl
        seqz    a0, a0
        ld      ra, 72(sp)
        addi    sp, sp, 80
        ret
        .size   isatty, . - isatty
