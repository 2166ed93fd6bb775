# System calls that move bytes through a file descriptor. C and the kernel take arguments in the
# same registers, so a wrapper only adds the call's number. Each gives -1 and sets errno on failure.

        .equ    SYS_lseek, 62
        .equ    SYS_read, 63
        .equ    SYS_write, 64
        .equ    SYS_readv, 65
        .equ    SYS_writev, 66
        .equ    SYS_pread64, 67
        .equ    SYS_pwrite64, 68

        .text

# ssize_t read(int fd, void *buffer, size_t size): gives the bytes read; 0 at the end of the file.
        .globl  read
        .type   read, @function
read:
        li      a7, SYS_read
        ecall
        tail    __syscall_result
        .size   read, . - read

# ssize_t write(int fd, const void *bytes, size_t size): gives the bytes written, maybe fewer.
        .globl  write
        .type   write, @function
write:
        li      a7, SYS_write
        ecall
        tail    __syscall_result
        .size   write, . - write

# ssize_t readv(int fd, const struct iovec *pieces, int count): one read into several buffers.
        .globl  readv
        .type   readv, @function
readv:
        li      a7, SYS_readv
        ecall
        tail    __syscall_result
        .size   readv, . - readv

# ssize_t writev(int fd, const struct iovec *pieces, int count): one write from several buffers.
        .globl  writev
        .type   writev, @function
writev:
        li      a7, SYS_writev
        ecall
        tail    __syscall_result
        .size   writev, . - writev

# ssize_t pread(int fd, void *buffer, size_t size, off_t at): read, leaving the file's offset alone.
        .globl  pread
        .type   pread, @function
pread:
        li      a7, SYS_pread64
        ecall
        tail    __syscall_result
        .size   pread, . - pread

# ssize_t pwrite(int fd, const void *bytes, size_t size, off_t at): the same for write.
        .globl  pwrite
        .type   pwrite, @function
pwrite:
        li      a7, SYS_pwrite64
        ecall
        tail    __syscall_result
        .size   pwrite, . - pwrite

# off_t lseek(int fd, off_t offset, int whence): moves the file's offset and gives the new one.
        .globl  lseek
        .type   lseek, @function
lseek:
        li      a7, SYS_lseek
        ecall
        tail    __syscall_result
        .size   lseek, . - lseek
