# The size of a page, which Sv39 fixes.

        .equ    PAGE_SIZE, 4096
        .equ    _SC_PAGESIZE, 30
        .equ    EINVAL, 22

        .text

# int getpagesize(void): in bytes.
        .globl  getpagesize
        .type   getpagesize, @function
getpagesize:
        li      a0, PAGE_SIZE
        ret
        .size   getpagesize, . - getpagesize

# long sysconf(int name): knows _SC_PAGESIZE; any other name gives -1 and EINVAL.
        .globl  sysconf
        .type   sysconf, @function
sysconf:
        li      t0, _SC_PAGESIZE
        bne     a0, t0, 1f
        li      a0, PAGE_SIZE
        ret
1:      li      a0, EINVAL
        li      a1, -1
        tail    __fail
        .size   sysconf, . - sysconf
