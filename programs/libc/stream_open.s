# Opening and closing streams. A stream and its buffer are one block from malloc.

        .equ    FILE_READ_NEXT, 0       # see stream.s
        .equ    FILE_READ_END, 8
        .equ    FILE_PUSHED, 16
        .equ    FILE_PENDING, 32
        .equ    FILE_DUE, 40
        .equ    FILE_BUFFER, 48
        .equ    FILE_CAPACITY, 56
        .equ    FILE_FLAGS, 64
        .equ    FILE_FD, 72
        .equ    FILE_NEXT, 80
        .equ    FILE_MUTEX, 88
        .equ    FILE_DEPTH, 92
        .equ    FILE_HOLDER, 96
        .equ    FILE_SIZE, 104
        .equ    APPENDS, 4
        .equ    UNDECIDED, 32
        .equ    ON_HEAP, 512

        .equ    BUFFER_SIZE, 4096
        .equ    SYS_dup3, 24
        .equ    SYS_fcntl, 25
        .equ    SYS_openat, 56
        .equ    SYS_close, 57
        .equ    SYS_lseek, 62
        .equ    AT_FDCWD, -100
        .equ    O_RDONLY, 0
        .equ    O_WRONLY, 01
        .equ    O_RDWR, 02
        .equ    O_ACCMODE, 03
        .equ    O_CREAT, 0100
        .equ    O_EXCL, 0200
        .equ    O_TRUNC, 01000
        .equ    O_APPEND, 02000
        .equ    O_CLOEXEC, 02000000
        .equ    F_GETFL, 3
        .equ    F_SETFL, 4
        .equ    SEEK_END, 2
        .equ    EINVAL, 22

        .text

# FILE *fopen(const char *path, const char *mode): a stream, or NULL and errno. The mode is r, w or
# a, then any of + (both directions), x (the file must be new), e (close on exec) and b (ignored).
        .globl  fopen
        .type   fopen, @function
fopen:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        call    open_file
        bltz    a0, 1f
        mv      s0, a0
        call    new_stream
        bnez    a0, 2f
        mv      a0, s0
        li      a7, SYS_close
        ecall
1:      li      a0, 0
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   fopen, . - fopen

# FILE *fdopen(int fd, const char *mode): a stream over an open descriptor, which must allow what
# the mode asks; or NULL and errno.
        .globl  fdopen
        .type   fdopen, @function
fdopen:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      a0, a1
        call    parse_mode
        bltz    a0, 3f
        mv      s1, a0
        mv      a0, s0
        li      a1, F_GETFL
        li      a7, SYS_fcntl
        ecall
        bltz    a0, 3f
        andi    t0, a0, O_ACCMODE
        li      t1, O_RDWR
        beq     t0, t1, 1f
        andi    t1, s1, O_ACCMODE
        bne     t0, t1, 2f

1:      andi    t0, s1, O_APPEND
        or      a2, a0, t0
        beq     a2, a0, 4f
        mv      a0, s0                  # the descriptor must learn to append
        li      a1, F_SETFL
        ecall
        mv      a0, s0
        mv      a1, s1
        call    seek_if_appending
4:      mv      a0, s0
        mv      a1, s1
        call    new_stream
        j       5f
2:      li      a0, -EINVAL
3:      neg     a0, a0
        li      a1, 0
        call    __fail
5:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   fdopen, . - fdopen

# FILE *freopen(const char *path, const char *mode, FILE *f): points f at another file, under the
# same descriptor. On failure gives NULL, with the old file closed. path may not be NULL.
        .globl  freopen
        .type   freopen, @function
freopen:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a2
        mv      s1, a0
        mv      s2, a1
        mv      a0, s0
        call    unlist_stream           # before locking f: see __open_streams_mutex
        mv      a0, s0
        call    flockfile
        mv      a0, s0
        call    fflush
        mv      a0, s1
        mv      a1, s2
        call    open_file
        mv      s1, a0
        mv      s2, a1
        ld      s3, FILE_FD(s0)
        bltz    s1, 3f
        bltz    s3, 1f                  # the stream had no file
        beq     s1, s3, 1f              # its descriptor had been closed under it
        mv      a1, s3
        li      a2, O_CLOEXEC
        and     a2, a2, s2
        li      a7, SYS_dup3
        ecall
        mv      a0, s1
        li      a7, SYS_close
        ecall
        mv      s1, s3

1:      ld      a3, FILE_FLAGS(s0)
        andi    a3, a3, ON_HEAP
        mv      a0, s0
        mv      a1, s1
        mv      a2, s2
        call    attach_file
        mv      s1, s0
        j       4f
3:      mv      a0, s0
        call    detach_file
        li      s1, 0
4:      mv      a0, s0
        call    funlockfile
        mv      a0, s1
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   freopen, . - freopen

# int fclose(FILE *f): flushes the stream, closes its file and frees it. Gives 0 or EOF.
        .globl  fclose
        .type   fclose, @function
fclose:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        call    fflush
        mv      s1, a0
        mv      a0, s0
        call    detach_file
        call    __syscall_result
        or      s1, s1, a0
        mv      a0, s0
        call    unlist_stream
        ld      t0, FILE_FLAGS(s0)
        andi    t0, t0, ON_HEAP
        beqz    t0, 1f
        mv      a0, s0
        call    free
1:      mv      a0, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   fclose, . - fclose

# int parse_mode(const char *mode): the flags for openat, or -EINVAL.
        .type   parse_mode, @function
parse_mode:
        mv      t2, a0
        lbu     t0, 0(t2)
        li      a0, O_RDONLY
        li      t1, 'r'
        beq     t0, t1, 1f
        li      a0, O_WRONLY | O_CREAT | O_TRUNC
        li      t1, 'w'
        beq     t0, t1, 1f
        li      a0, O_WRONLY | O_CREAT | O_APPEND
        li      t1, 'a'
        beq     t0, t1, 1f
        li      a0, -EINVAL
        ret
1:      addi    t2, t2, 1
        lbu     t0, 0(t2)
        li      t1, '+'
        bne     t0, t1, 2f
        andi    a0, a0, ~O_ACCMODE
        ori     a0, a0, O_RDWR
2:      li      t1, 'x'
        bne     t0, t1, 3f
        ori     a0, a0, O_EXCL
3:      li      t1, 'e'
        bne     t0, t1, 4f
        li      t1, O_CLOEXEC
        or      a0, a0, t1
4:      bnez    t0, 1b
        ret
        .size   parse_mode, . - parse_mode

# open_file(const char *path, const char *mode): gives the descriptor in a0, or -1 and errno; and
# the flags that it was opened with in a1.
        .type   open_file, @function
open_file:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      a0, a1
        call    parse_mode
        bltz    a0, 1f
        mv      s1, a0
        li      a0, -EINVAL
        beqz    s0, 1f
        li      a0, AT_FDCWD
        mv      a1, s0
        mv      a2, s1
        li      a3, 0666                # anyone may read and write, less the umask
        li      a7, SYS_openat
        ecall
        bltz    a0, 1f
        mv      s0, a0
        mv      a1, s1
        call    seek_if_appending
        mv      a0, s0
1:      call    __syscall_result
        mv      a1, s1
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   open_file, . - open_file

# void seek_if_appending(int fd, int flags): mode "a" starts at the end, so that ftell gives the
# file's size. Mode "a+" starts where it can read.
        .type   seek_if_appending, @function
seek_if_appending:
        andi    a1, a1, O_APPEND | O_ACCMODE
        li      t0, O_APPEND | O_WRONLY
        bne     a1, t0, 1f
        li      a1, 0
        li      a2, SEEK_END
        li      a7, SYS_lseek
        ecall
1:      ret
        .size   seek_if_appending, . - seek_if_appending

# FILE *new_stream(int fd, int flags): allocates a stream for the descriptor; NULL without room.
        .type   new_stream, @function
new_stream:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      s1, a1
        li      a0, FILE_SIZE + BUFFER_SIZE
        call    malloc
        beqz    a0, 1f
        addi    t0, a0, FILE_SIZE
        sd      t0, FILE_BUFFER(a0)
        li      t0, BUFFER_SIZE
        sd      t0, FILE_CAPACITY(a0)
        sw      zero, FILE_MUTEX(a0)
        sw      zero, FILE_DEPTH(a0)
        sd      zero, FILE_HOLDER(a0)
        mv      a1, s0
        mv      a2, s1
        li      a3, ON_HEAP
        call    attach_file
1:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   new_stream, . - new_stream

# FILE *attach_file(FILE *f, int fd, int open_flags, int stream_flags): starts f afresh on a file,
# puts it on the list of open streams, and gives it.
        .type   attach_file, @function
attach_file:
        andi    t0, a2, O_ACCMODE
        addi    t0, t0, 1               # 0, 1, 2 become CAN_READ, CAN_WRITE, both
        or      a3, a3, t0
        andi    t0, a2, O_APPEND
        beqz    t0, 1f
        ori     a3, a3, APPENDS
1:      ori     a3, a3, UNDECIDED
        sd      a3, FILE_FLAGS(a0)
        sd      a1, FILE_FD(a0)
        sd      zero, FILE_READ_NEXT(a0)
        sd      zero, FILE_READ_END(a0)
        sd      zero, FILE_PUSHED(a0)
        sd      zero, FILE_PENDING(a0)
        sd      zero, FILE_DUE(a0)
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        lla     a0, __open_streams_mutex
        call    pthread_mutex_lock
        lla     t0, __open_streams
        ld      t1, 0(t0)
        sd      t1, FILE_NEXT(s0)
        sd      s0, 0(t0)
        lla     a0, __open_streams_mutex
        call    pthread_mutex_unlock
        mv      a0, s0
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   attach_file, . - attach_file

# long detach_file(FILE *f): closes the descriptor, and leaves f refusing to read or write. Gives
# the kernel's own result.
        .type   detach_file, @function
detach_file:
        ld      t0, FILE_FLAGS(a0)
        andi    t0, t0, ON_HEAP
        sd      t0, FILE_FLAGS(a0)
        sd      zero, FILE_READ_NEXT(a0)
        sd      zero, FILE_READ_END(a0)
        sd      zero, FILE_PUSHED(a0)
        ld      t0, FILE_FD(a0)
        li      t1, -1
        sd      t1, FILE_FD(a0)
        mv      a0, t0
        li      a7, SYS_close
        ecall
        ret
        .size   detach_file, . - detach_file

# void unlist_stream(FILE *f): takes f off the list of open streams, if it is there.
        .type   unlist_stream, @function
unlist_stream:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        lla     a0, __open_streams_mutex
        call    pthread_mutex_lock
        lla     t0, __open_streams      # the pointer that may lead to f
1:      ld      t1, 0(t0)
        beqz    t1, 3f
        beq     t1, s0, 2f
        addi    t0, t1, FILE_NEXT
        j       1b
2:      ld      t1, FILE_NEXT(s0)
        sd      t1, 0(t0)
3:      lla     a0, __open_streams_mutex
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    pthread_mutex_unlock
        .size   unlist_stream, . - unlist_stream
