# A line on stderr for each call, for an allocator's LOG=1:
#
#      malloc(24) = 0x15020
#      free(0x15020)
#
# A call is reported when it returns. So the malloc and free that a realloc makes come before its
# own line. aligned_alloc and posix_memalign show as the memalign that they call.
#
# Each routine takes the call's arguments in a0 and a1. The first three take the code that does the
# work in a2; calloc and memalign are those of common/.

        .equ    STDERR, 2
        .equ    LINE, 96                # holds a name and three numbers of 20 digits

        .section .rodata
malloc_line:
        .asciz  "malloc(%zu) = %p\n"
free_line:
        .asciz  "free(%p)\n"
realloc_line:
        .asciz  "realloc(%p, %zu) = %p\n"
calloc_line:
        .asciz  "calloc(%zu, %zu) = %p\n"
memalign_line:
        .asciz  "memalign(%zu, %zu) = %p\n"

        .text

# void *__log_malloc(size_t size, unused, work)
        .globl  __log_malloc
        .type   __log_malloc, @function
__log_malloc:
        lla     a3, malloc_line
        li      a4, 1
        j       call_and_report
        .size   __log_malloc, . - __log_malloc

# void __log_free(void *payload, unused, work)
        .globl  __log_free
        .type   __log_free, @function
__log_free:
        lla     a3, free_line
        li      a4, 1
        j       call_and_report
        .size   __log_free, . - __log_free

# void *__log_realloc(void *payload, size_t size, work)
        .globl  __log_realloc
        .type   __log_realloc, @function
__log_realloc:
        lla     a3, realloc_line
        li      a4, 2
        j       call_and_report
        .size   __log_realloc, . - __log_realloc

# void *__log_calloc(size_t count, size_t size)
        .globl  __log_calloc
        .type   __log_calloc, @function
__log_calloc:
        lla     a2, 1f
        lla     a3, calloc_line
        li      a4, 2
        j       call_and_report
1:      tail    __plain_calloc
        .size   __log_calloc, . - __log_calloc

# void *__log_memalign(size_t alignment, size_t size)
        .globl  __log_memalign
        .type   __log_memalign, @function
__log_memalign:
        lla     a2, 1f
        lla     a3, memalign_line
        li      a4, 2
        j       call_and_report
1:      tail    __plain_memalign
        .size   __log_memalign, . - __log_memalign

# void *call_and_report(a, b, work, const char *format, int arguments): gives work(a, b), and leaves
# errno as work did. The line is built on the stack and written at once, so that the lines of two
# threads do not mix.
        .type   call_and_report, @function
call_and_report:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        sd      s4, 0(sp)
        addi    sp, sp, -LINE
        mv      s0, a0
        mv      s1, a1
        mv      s2, a3
        mv      s3, a4
        jalr    a2
        mv      s4, a0
        li      t0, 2
        beq     s3, t0, 1f
        mv      s1, s4                  # after one argument comes the result
1:      call    __errno_location
        lw      s3, 0(a0)

        mv      a0, sp
        li      a1, LINE
        mv      a2, s2
        mv      a3, s0
        mv      a4, s1
        mv      a5, s4
        call    snprintf
        mv      a2, a0
        li      a0, STDERR
        mv      a1, sp
        call    write

        call    __errno_location
        sw      s3, 0(a0)
        mv      a0, s4
        addi    sp, sp, LINE
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        ld      s4, 0(sp)
        addi    sp, sp, 48
        ret
        .size   call_and_report, . - call_and_report
