# Taking a block from the break, for allocators whose payloads must be aligned. The program may have
# called sbrk too, so the break can be anywhere:
#
#      | padding | header | payload |
#      ^ old break        ^ aligned ^ new break

        .text

# void *__grow_heap(size_t size, size_t header, size_t alignment): moves the break once, and gives
# the header's address; or NULL and ENOMEM. alignment is a power of two.
        .globl  __grow_heap
        .type   __grow_heap, @function
__grow_heap:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
        mv      s2, a2
        li      a0, 0
        call    sbrk
        add     t0, a0, s1              # where the payload would be
        neg     t0, t0
        addi    s2, s2, -1
        and     s2, s2, t0              # the padding: its distance from the next multiple
        add     a0, s2, s1
        add     a0, a0, s0
        or      t0, a0, s0
        bltz    t0, 1f                  # sbrk would take so large a size as a step down
        call    sbrk
        li      t0, -1
        beq     a0, t0, 1f
        add     a0, a0, s2
        j       2f
1:      call    __out_of_memory
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   __grow_heap, . - __grow_heap
