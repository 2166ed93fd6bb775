# A plain calloc, for any allocator that does not define its own. It needs only malloc.

        .text

# void *calloc(size_t count, size_t size): count * size zeroed bytes; NULL for 0; NULL and ENOMEM if
# the product overflows or there is no room.
        .weak   calloc
        .type   calloc, @function
calloc:
.Lcalloc:
        mulhu   t0, a0, a1              # the product's upper 64 bits
        beqz    t0, 1f
        tail    __out_of_memory
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mul     s0, a0, a1
        mv      a0, s0
        call    malloc
        beqz    a0, 2f
        li      a1, 0
        mv      a2, s0
        call    memset                  # gives the payload's address back
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   calloc, . - calloc

# The same under a second name, for an allocator that wraps it in a calloc of its own.
        .globl  __plain_calloc
        .type   __plain_calloc, @function
__plain_calloc:
        j       .Lcalloc
        .size   __plain_calloc, . - __plain_calloc
