# What a FILE is, and the three that every program starts with.
#
# A system call costs hundreds of cycles, so a stream gathers small reads and writes in a buffer.
# The buffer serves one direction at a time:
#
#     reading   | handed out | read ahead |        |     writing   | pending |              |
#               ^ BUFFER     ^ READ_NEXT  ^ READ_END               ^ BUFFER    CAPACITY in all
#
# Only the files named stream*.s know this layout; each repeats the offsets that it uses. They call
# the kernel directly, so a program that has a `read` or `write` of its own does not disturb them.

        .equ    FILE_READ_NEXT, 0       # the next byte to hand out
        .equ    FILE_READ_END, 8        # just past the bytes read ahead
        .equ    FILE_PUSHED, 16         # how many bytes ungetc has put back
        .equ    FILE_PUSHBACK, 24       # those bytes, 8 at most
        .equ    FILE_PENDING, 32        # bytes in the buffer that wait to be written
        .equ    FILE_DUE, 40            # how many of them must go before this call ends
        .equ    FILE_BUFFER, 48
        .equ    FILE_CAPACITY, 56
        .equ    FILE_FLAGS, 64
        .equ    FILE_FD, 72
        .equ    FILE_NEXT, 80           # the list of open streams
        .equ    FILE_MUTEX, 88          # see stream_lock.s
        .equ    FILE_DEPTH, 92          # how many times its holder has locked it
        .equ    FILE_HOLDER, 96         # a pthread_t, where the mutex notes its holder too
        .equ    FILE_SIZE, 104

# The bits of FILE_FLAGS.
        .equ    CAN_READ, 1
        .equ    CAN_WRITE, 2
        .equ    APPENDS, 4
        .equ    BY_LINE, 8
        .equ    UNBUFFERED, 16
        .equ    UNDECIDED, 32           # BY_LINE if the first write finds a terminal
        .equ    WRITING, 64             # the buffer holds output, not input
        .equ    AT_EOF, 128
        .equ    FAILED, 256
        .equ    ON_HEAP, 512            # fclose must free it

        .equ    EOF, -1
        .equ    BUFFER_SIZE, 4096

# The standard streams and their buffers are static: using them never calls malloc.
        .bss
        .balign 8
input_buffer:
        .zero   BUFFER_SIZE
output_buffer:
        .zero   BUFFER_SIZE
error_buffer:                           # lets one fprintf be one write
        .zero   BUFFER_SIZE

        .data
        .balign 8
standard_input:
        .zero   FILE_BUFFER
        .dword  input_buffer, BUFFER_SIZE, CAN_READ, 0, 0
        .zero   FILE_SIZE - FILE_MUTEX
standard_output:
        .zero   FILE_BUFFER
        .dword  output_buffer, BUFFER_SIZE, CAN_WRITE | UNDECIDED, 1, standard_input
        .zero   FILE_SIZE - FILE_MUTEX
standard_error:
        .zero   FILE_BUFFER
        .dword  error_buffer, BUFFER_SIZE, CAN_WRITE | UNBUFFERED, 2, standard_output
        .zero   FILE_SIZE - FILE_MUTEX

# FILE *stdin, *stdout, *stderr: pointers, so assembly says `ld a1, stdout`.
        .globl  stdin
        .type   stdin, @object
stdin:
        .dword  standard_input
        .size   stdin, . - stdin
        .globl  stdout
        .type   stdout, @object
stdout:
        .dword  standard_output
        .size   stdout, . - stdout
        .globl  stderr
        .type   stderr, @object
stderr:
        .dword  standard_error
        .size   stderr, . - stderr

# FILE *__open_streams: the newest open stream; FILE_NEXT leads to the others.
        .globl  __open_streams
        .type   __open_streams, @object
__open_streams:
        .dword  standard_error
        .size   __open_streams, . - __open_streams

# The mutex of that list. A thread that needs a listed stream's lock too takes this one first.
        .globl  __open_streams_mutex
        .type   __open_streams_mutex, @object
__open_streams_mutex:
        .zero   16                      # all of a pthread_mutex_t that mutex.s uses
        .size   __open_streams_mutex, . - __open_streams_mutex

        .text

# int feof(FILE *f): has a read met the end of the file?
        .globl  feof
        .type   feof, @function
feof:
        ld      t0, FILE_FLAGS(a0)
        andi    t0, t0, AT_EOF
        snez    a0, t0
        ret
        .size   feof, . - feof

# int ferror(FILE *f): has a read or write failed?
        .globl  ferror
        .type   ferror, @function
ferror:
        ld      t0, FILE_FLAGS(a0)
        andi    t0, t0, FAILED
        snez    a0, t0
        ret
        .size   ferror, . - ferror

# void clearerr(FILE *f): forgets both.
        .globl  clearerr
        .type   clearerr, @function
clearerr:
        beqz    tp, .Lclearerr          # see stream_lock.s
        mv      a4, a0
        lla     a5, .Lclearerr
        tail    __with_stream_locked
.Lclearerr:
        ld      t0, FILE_FLAGS(a0)
        andi    t0, t0, ~(AT_EOF | FAILED)
        sd      t0, FILE_FLAGS(a0)
        ret
        .size   clearerr, . - clearerr

# int fileno(FILE *f): the descriptor under the stream.
        .globl  fileno
        .type   fileno, @function
fileno:
        ld      a0, FILE_FD(a0)
        ret
        .size   fileno, . - fileno

# int __stream_failed(FILE *f, int error): notes a failure for ferror, sets errno, and gives EOF.
        .globl  __stream_failed
        .type   __stream_failed, @function
__stream_failed:
        ld      t0, FILE_FLAGS(a0)
        ori     t0, t0, FAILED
        sd      t0, FILE_FLAGS(a0)
        mv      a0, a1
        li      a1, EOF
        tail    __fail
        .size   __stream_failed, . - __stream_failed
