# System calls that change the mappings. Each gives -1 (MAP_FAILED) and sets errno on failure.

        .equ    SYS_munmap, 215
        .equ    SYS_mremap, 216
        .equ    SYS_mmap, 222
        .equ    SYS_mprotect, 226
        .equ    SYS_madvise, 233
        .equ    SYS_riscv_flush_icache, 259
        .equ    MREMAP_FIXED, 2

        .text

# void *mmap(void *hint, size_t size, int protection, int flags, int fd, off_t offset): maps whole
# pages. None has a frame until it is touched.
        .globl  mmap
        .type   mmap, @function
mmap:
        li      a7, SYS_mmap
        ecall
        tail    __syscall_result
        .size   mmap, . - mmap

# int munmap(void *start, size_t size): removes every page that the range touches.
        .globl  munmap
        .type   munmap, @function
munmap:
        li      a7, SYS_munmap
        ecall
        tail    __syscall_result
        .size   munmap, . - munmap

# void *mremap(void *start, size_t size, size_t new_size, int flags, void *target): resizes a
# mapping; with MREMAP_MAYMOVE its pages may move, but no byte is copied.
        .globl  mremap
        .type   mremap, @function
mremap:
        andi    t0, a3, MREMAP_FIXED
        bnez    t0, 1f
        li      a4, 0                   # the caller passed no target
1:      li      a7, SYS_mremap
        ecall
        tail    __syscall_result
        .size   mremap, . - mremap

# int mprotect(void *start, size_t size, int protection): sets what the pages allow.
        .globl  mprotect
        .type   mprotect, @function
mprotect:
        li      a7, SYS_mprotect
        ecall
        tail    __syscall_result
        .size   mprotect, . - mprotect

# int madvise(void *start, size_t size, int advice): MADV_DONTNEED gives the pages' frames back.
        .globl  madvise
        .type   madvise, @function
madvise:
        li      a7, SYS_madvise
        ecall
        tail    __syscall_result
        .size   madvise, . - madvise

# int __riscv_flush_icache(void *start, void *end, unsigned long flags): makes instructions that the
# program has just written safe to run. __builtin___clear_cache calls it.
        .globl  __riscv_flush_icache
        .type   __riscv_flush_icache, @function
__riscv_flush_icache:
        li      a7, SYS_riscv_flush_icache
        ecall
        tail    __syscall_result
        .size   __riscv_flush_icache, . - __riscv_flush_icache
