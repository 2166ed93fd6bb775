# Aligned allocation, for any allocator that does not define memalign. Ask malloc for so much that
# an aligned address must lie inside, with room before it for a header:
#
#      | header |      ROOM or more     | size bytes | spare |
#               ^ payload               ^ inner, aligned
#
# Only the allocator knows how to make inner something that its free accepts, so it supplies
#
#      void __carve(void *payload, void *inner, size_t size)
#
# which usually writes a header just before inner and frees the front. It may keep the spare bytes.
# An allocator whose free does nothing just returns.

        .equ    ROOM, 64                # enough for a header and a smallest payload
        .equ    LEAST, 32               # inner gets at least this, to hold links once it is free
        .equ    USUAL_ALIGNMENT, 16     # up to this, malloc alone may well do
        .equ    EINVAL, 22

        .text

# void *memalign(size_t alignment, size_t size): size bytes at a multiple of alignment; NULL for
# size 0. Gives NULL and EINVAL unless alignment is a power of two; NULL and ENOMEM without room.
        .weak   memalign
        .type   memalign, @function
memalign:
.Lmemalign:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        addi    s0, a0, -1              # the bits that must be 0 in the result
        mv      s1, a1
        beqz    a0, .Lnot_a_power
        and     t0, a0, s0
        bnez    t0, .Lnot_a_power
        li      a0, 0
        beqz    s1, .Ldone

        li      t0, USUAL_ALIGNMENT
        bgeu    s0, t0, 1f
        mv      a0, s1
        call    malloc
        and     t0, a0, s0
        beqz    t0, .Ldone              # aligned, or NULL
        call    free

1:      li      t0, LEAST
        bgeu    t0, s1, 2f
        mv      t0, s1
2:      addi    a0, s0, ROOM
        add     a0, a0, t0
        bltu    a0, s1, .Ltoo_large
        call    malloc
        and     t0, a0, s0
        beqz    t0, .Ldone
        add     s2, a0, s0
        addi    s2, s2, ROOM
        not     t0, s0
        and     s2, s2, t0              # inner
        mv      a1, s2
        mv      a2, s1
        call    __carve
        mv      a0, s2
        j       .Ldone

.Ltoo_large:
        call    __out_of_memory
        j       .Ldone
.Lnot_a_power:
        call    __errno_location
        li      t0, EINVAL
        sw      t0, 0(a0)
        li      a0, 0
.Ldone:
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   memalign, . - memalign

# The same under a second name, for an allocator that wraps it in a memalign of its own.
        .globl  __plain_memalign
        .type   __plain_memalign, @function
__plain_memalign:
        j       .Lmemalign
        .size   __plain_memalign, . - __plain_memalign
