# Sorting in O(n log n) steps whatever the input, and without malloc, so that sorting leaves the
# heap as it was. An array that can be copied to the stack gets a merge sort, which keeps equal
# elements in order as glibc 2.36 does. A larger one gets a heapsort, which needs no room.
#
# The local routines share these registers with qsort:
#
#     s3  the size of an element     s4  the comparison     s5  scratch space, or the heap's base

        .equ    MERGE_LIMIT, 65536      # bytes

        .text

# void qsort(void *base, size_t count, size_t size, int (*compare)(const void *, const void *)):
# sorts so that compare(earlier, later) is never positive.
        .globl  qsort
        .type   qsort, @function
qsort:
        addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      s0, 48(sp)
        sd      s1, 40(sp)
        sd      s2, 32(sp)
        sd      s3, 24(sp)
        sd      s4, 16(sp)
        sd      s5, 8(sp)
        mv      s0, sp
        mv      s3, a2
        mv      s4, a3
        mul     t0, a1, a2
        beqz    t0, 2f
        li      t1, MERGE_LIMIT
        bgtu    t0, t1, 1f
        sub     sp, sp, t0
        andi    sp, sp, -16
        mv      s5, sp
        call    qsort_merge
        mv      sp, s0
        j       2f
1:      mv      s5, a0
        mv      a0, t0
        call    qsort_heap
2:      ld      ra, 56(sp)
        ld      s0, 48(sp)
        ld      s1, 40(sp)
        ld      s2, 32(sp)
        ld      s3, 24(sp)
        ld      s4, 16(sp)
        ld      s5, 8(sp)
        addi    sp, sp, 64
        ret
        .size   qsort, . - qsort

# void qsort_merge(char *base, size_t count): sorts each half, then merges them through the scratch.
        .type   qsort_merge, @function
qsort_merge:
        li      t0, 2
        bgeu    a1, t0, 1f
        ret
1:      addi    sp, sp, -64
        sd      ra, 56(sp)
        sd      s0, 48(sp)
        sd      s1, 40(sp)
        sd      s2, 32(sp)
        sd      s6, 24(sp)
        sd      s7, 16(sp)
        sd      s8, 8(sp)
        mv      s0, a0
        srli    t0, a1, 1
        sub     s8, a1, t0              # elements in the right half
        mul     s1, t0, s3
        add     s1, s0, s1              # the middle
        mul     s2, a1, s3
        add     s2, s0, s2              # the end
        mv      a1, t0
        call    qsort_merge
        mv      a0, s1
        mv      a1, s8
        call    qsort_merge

        sd      s0, 0(sp)               # from here s0 is the left half's next element
        mv      s6, s1                  # the right half's next
        mv      s7, s5                  # the scratch's next
2:      mv      a0, s0
        mv      a1, s6
        jalr    s4
        bgtz    a0, 3f
        mv      a1, s0                  # the left one wins a tie
        add     s0, s0, s3
        j       4f
3:      mv      a1, s6
        add     s6, s6, s3
4:      mv      a0, s7
        mv      a2, s3
        call    memcpy
        add     s7, s7, s3
        beq     s0, s1, 5f
        bne     s6, s2, 2b

5:      mv      a0, s7                  # what is left of the left half goes last;
        mv      a1, s0                  # what is left of the right is already in place
        sub     a2, s1, s0
        call    memcpy
        ld      a0, 0(sp)
        mv      a1, s5
        sub     a2, s6, a0
        call    memcpy
        ld      ra, 56(sp)
        ld      s0, 48(sp)
        ld      s1, 40(sp)
        ld      s2, 32(sp)
        ld      s6, 24(sp)
        ld      s7, 16(sp)
        ld      s8, 8(sp)
        addi    sp, sp, 64
        ret
        .size   qsort_merge, . - qsort_merge

# void qsort_heap(size_t bytes): arranges the array as a binary heap with the greatest element
# first, then moves that element to the end again and again. Positions are byte offsets.
        .type   qsort_heap, @function
qsort_heap:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0                  # where the heap ends
        mv      s1, a0
1:      sub     s1, s1, s3
        mv      a0, s1
        mv      a1, s0
        call    qsort_sift
        bnez    s1, 1b
2:      sub     s0, s0, s3
        beqz    s0, 3f
        li      a0, 0
        mv      a1, s0
        call    qsort_swap
        li      a0, 0
        mv      a1, s0
        call    qsort_sift
        j       2b
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   qsort_heap, . - qsort_heap

# void qsort_sift(size_t parent, size_t end): sinks an element until neither child is greater.
        .type   qsort_sift, @function
qsort_sift:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        mv      s0, a0
        mv      s1, a1
1:      slli    s2, s0, 1
        add     s2, s2, s3              # the left child
        bgeu    s2, s1, 3f
        add     t0, s2, s3              # the right child
        bgeu    t0, s1, 2f
        add     a0, s5, s2
        add     a1, s5, t0
        jalr    s4
        bgez    a0, 2f
        add     s2, s2, s3
2:      add     a0, s5, s0              # s2 is now the greater child
        add     a1, s5, s2
        jalr    s4
        bgez    a0, 3f
        mv      a0, s0
        mv      a1, s2
        call    qsort_swap
        mv      s0, s2
        j       1b
3:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   qsort_sift, . - qsort_sift

# void qsort_swap(size_t a, size_t b): exchanges two elements, a word at a time if it can.
        .type   qsort_swap, @function
qsort_swap:
        add     a0, s5, a0
        add     a1, s5, a1
        add     t2, a0, s3
        or      t0, s5, s3
        andi    t0, t0, 7
        bnez    t0, 2f
1:      ld      t0, 0(a0)
        ld      t1, 0(a1)
        sd      t1, 0(a0)
        sd      t0, 0(a1)
        addi    a0, a0, 8
        addi    a1, a1, 8
        bne     a0, t2, 1b
        ret
2:      lbu     t0, 0(a0)
        lbu     t1, 0(a1)
        sb      t1, 0(a0)
        sb      t0, 0(a1)
        addi    a0, a0, 1
        addi    a1, a1, 1
        bne     a0, t2, 2b
        ret
        .size   qsort_swap, . - qsort_swap
