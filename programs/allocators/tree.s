# tree: keeps the free blocks in a red-black tree, and so finds the best fit in logarithmic time
#
#      0             8          16         24         32         40         48
#      +-------------+----------+----------+----------+----------+----------+---------+
#      | size + bits |  below   |   left   |  right   |  parent  |   red    |         |
#      +-------------+----------+----------+----------+----------+----------+---------+
#                               ^ the payload: size bytes, which hold the node while it is free
#
# The best fit on a list costs a look at every free block, and bins only come close to it. Here the
# free blocks form a search tree, ordered by size and then by address:
#
#                        96
#                      /    \
#                   (40)    256           (red)    malloc(100) looks at 96, 256 and 128
#                   /  \    /
#                 32   64 (128)
#
# Two rules keep it shallow: a red node has no red child, and every path down from a node passes the
# same number of black ones. So no path is more than twice as long as another.
#
# A block finds its neighbours without the tree: the one above by its size, the one below by a link.
# Two free blocks never touch. Each stretch of the heap ends in a fence, a header that counts as
# used. If the program has called sbrk too, the fence's size steps over what it took:
#
#      | used | free | used |fence| the program's own | free | used |fence|
#                                                                         ^ the break
#
# calloc, realloc and aligned allocation come from common/. There is no lock.

# Tunables.
        .ifndef ALIGNMENT
        .equ    ALIGNMENT, 8            # of every payload: a power of two, from 8 to 1024
        .endif
        .ifndef GROW_MIN
        .equ    GROW_MIN, 64 << 10      # the least to ask sbrk for: a multiple of ALIGNMENT
        .endif

        .if     ALIGNMENT < 8 || ALIGNMENT > 1024 || (ALIGNMENT & (ALIGNMENT - 1))
        .error  "ALIGNMENT must be a power of two from 8 to 1024"
        .endif
        .if     GROW_MIN < 0 || (GROW_MIN & (ALIGNMENT - 1))
        .error  "GROW_MIN must be 0 or a positive multiple of ALIGNMENT"
        .endif

        .equ    SIZE, 0
        .equ    BELOW, 8                # NULL for the first block of a stretch
        .equ    HEADER, 16
        .equ    LEFT, 16
        .equ    RIGHT, 24
        .equ    PARENT, 32
        .equ    RED, 40
        .equ    NODE, 32                # the smallest payload

        .equ    USED, 1                 # a free block has no bits, so its SIZE is just its size
        .equ    FENCE, 2
        .equ    BITS, USED | FENCE

# Each case of rebalancing has a mirror image. To write it once, the code holds a side, LEFT or
# RIGHT, in a register. XOR with MIRROR gives the other.
        .equ    MIRROR, LEFT ^ RIGHT

        .bss
        .balign 8
anchor:                                 # a black node whose left child is the root, so that every
        .zero   HEADER + NODE           # real node has a parent
first_block:
        .zero   8
last_fence:
        .zero   8

# Loads a node's child on one side.
        .macro  child result, node, side
        add     \result, \node, \side
        ld      \result, 0(\result)
        .endm

# The side of its parent that a node hangs on. Changes t0.
        .macro  side_of result, node, parent
        ld      t0, LEFT(\parent)
        li      \result, LEFT
        beq     t0, \node, .Lleft\@
        li      \result, RIGHT
.Lleft\@:
        .endm

# Hangs a node, or NULL, on one side of a parent. Changes t0.
        .macro  hang node, parent, side
        add     t0, \parent, \side
        sd      \node, 0(t0)
        beqz    \node, .Lhung\@
        sd      \parent, PARENT(\node)
.Lhung\@:
        .endm

# The header that follows a block.
        .macro  above result, block
        ld      \result, SIZE(\block)
        andi    \result, \result, ~BITS
        add     \result, \result, \block
        addi    \result, \result, HEADER
        .endm

        .text

# ---- The allocator.

# void *malloc(size_t size): the smallest free block that holds size bytes, less the rest if that
# makes a block. NULL for 0; NULL and ENOMEM if there is no room.
        .globl  malloc
        .type   malloc, @function
malloc:
        beqz    a0, 5f
        srli    t0, a0, 62
        beqz    t0, 1f
        tail    __out_of_memory         # so large that sbrk could take it for a step down
1:      addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        call    round_size
        mv      s1, a0
        call    best_fit
        mv      s0, a0
        beqz    s0, 2f
        call    remove_node
        j       3f
2:      mv      a0, s1
        call    grow
        mv      s0, a0
        beqz    s0, 4f
3:      ld      t0, SIZE(s0)
        ori     t0, t0, USED
        sd      t0, SIZE(s0)
        mv      a0, s0
        mv      a1, s1
        call    trim
        addi    a0, s0, HEADER
4:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
5:      ret
        .size   malloc, . - malloc

# void free(void *payload): merges the block with free neighbours and puts it in the tree.
        .globl  free
        .type   free, @function
free:
        beqz    a0, 1f
        addi    a0, a0, -HEADER
        j       release
1:      ret
        .size   free, . - free

# size_t malloc_usable_size(void *payload): the block's real size; 0 for NULL.
        .globl  malloc_usable_size
        .type   malloc_usable_size, @function
malloc_usable_size:
        beqz    a0, 1f
        ld      a0, SIZE - HEADER(a0)
        andi    a0, a0, ~BITS
1:      ret
        .size   malloc_usable_size, . - malloc_usable_size

# void __carve(void *payload, void *inner, size_t size): for common/memalign.s. Makes the size bytes
# at inner a block of their own, and frees what lies before and after them.
        .globl  __carve
        .type   __carve, @function
__carve:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        addi    s0, a0, -HEADER
        addi    s1, a1, -HEADER
        sub     s1, s1, a0              # the size of the part in front
        mv      a0, a2
        call    round_size
        sd      a0, 0(sp)
        mv      a0, s0
        mv      a1, s1
        call    divide
        ld      a1, 0(sp)
        call    trim
        mv      a0, s0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        j       release
        .size   __carve, . - __carve

# ---- Blocks and their neighbours.

# size_t round_size(size_t size): the least payload size that holds size bytes, can later hold a
# node, and leaves the payload of the following block aligned.
        .type   round_size, @function
round_size:
        li      t0, NODE
        bgeu    a0, t0, 1f
        mv      a0, t0
1:      addi    a0, a0, HEADER + ALIGNMENT - 1
        andi    a0, a0, -ALIGNMENT
        addi    a0, a0, -HEADER
        ret
        .size   round_size, . - round_size

# void trim(block *b, size_t size): cuts a used block down to size, if the rest can hold a node.
        .type   trim, @function
trim:
        ld      t0, SIZE(a0)
        addi    t1, a1, HEADER + NODE
        bgeu    t0, t1, 1f
        ret
1:      addi    sp, sp, -16
        sd      ra, 8(sp)
        call    divide
        ld      ra, 8(sp)
        addi    sp, sp, 16
        j       release
        .size   trim, . - trim

# block *divide(block *b, size_t size): makes two used blocks of one, the first with size bytes of
# payload, and gives the second.
        .type   divide, @function
divide:
        above   t2, a0
        ori     t0, a1, USED
        sd      t0, SIZE(a0)
        above   t1, a0
        sd      a0, BELOW(t1)
        sd      t1, BELOW(t2)
        sub     t0, t2, t1
        addi    t0, t0, USED - HEADER
        sd      t0, SIZE(t1)
        mv      a0, t1
        ret
        .size   divide, . - divide

# void release(block *b): frees a used block.
        .type   release, @function
release:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        call    merge
        ld      ra, 8(sp)
        addi    sp, sp, 16
        j       insert_node
        .size   release, . - release

# block *merge(block *b): makes one free block, not yet in the tree, of b and its free neighbours.
# They must leave the tree first, because their place in it depends on their size.
        .type   merge, @function
merge:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0                  # where the result starts
        above   s1, s0                  # and where it ends
        ld      t0, SIZE(s1)
        andi    t0, t0, USED
        bnez    t0, 1f
        mv      a0, s1
        above   s1, a0
        call    remove_node
1:      ld      a0, BELOW(s0)
        beqz    a0, 2f
        ld      t0, SIZE(a0)
        andi    t0, t0, USED
        bnez    t0, 2f
        mv      s0, a0
        call    remove_node
2:      sub     t0, s1, s0
        addi    t0, t0, -HEADER
        sd      t0, SIZE(s0)
        sd      s0, BELOW(s1)
        mv      a0, s0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   merge, . - merge

# block *grow(size_t size): moves the break to make a free block, not in the tree, that holds size
# bytes. Gives NULL and ENOMEM if the kernel refuses.
        .type   grow, @function
grow:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        sd      s2, 0(sp)
        addi    s1, a0, HEADER          # the bytes needed
        call    fence_at_break
        beqz    a0, 4f
        mv      s0, a0
        ld      t0, BELOW(s0)
        beqz    t0, 1f
        ld      t0, SIZE(t0)
        andi    t1, t0, USED
        bnez    t1, 1f
        sub     s1, s1, t0              # a free block at the top supplies some of them
        addi    s1, s1, ALIGNMENT - 1
        andi    s1, s1, -ALIGNMENT

1:      li      s2, GROW_MIN
        bleu    s2, s1, 2f
        mv      a0, s2
        call    sbrk
        bgez    a0, 3f
2:      mv      s2, s1                  # the need is greater, or GROW_MIN is over the limit
        mv      a0, s2
        call    sbrk
        bgez    a0, 3f
        call    __out_of_memory
        j       4f

3:      add     t0, s0, s2              # the old fence becomes the new block's header
        li      t1, USED | FENCE
        sd      t1, SIZE(t0)
        sd      t0, last_fence, t1
        addi    t0, s2, -HEADER
        sd      t0, SIZE(s0)
        mv      a0, s0
        call    merge
4:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        ld      s2, 0(sp)
        addi    sp, sp, 32
        ret
        .size   grow, . - grow

# block *fence_at_break(void): the last fence, if it still ends at the break. Otherwise begins a new
# stretch, which is only a fence so far. Gives NULL and ENOMEM if the kernel refuses.
        .type   fence_at_break, @function
fence_at_break:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        ld      s0, last_fence
        li      a0, 0
        call    sbrk
        addi    a0, a0, -HEADER
        beq     a0, s0, 2f
        li      a0, 0
        li      a1, HEADER
        li      a2, ALIGNMENT
        call    __grow_heap
        beqz    a0, 2f
        li      t0, USED | FENCE
        sd      t0, SIZE(a0)
        sd      zero, BELOW(a0)
        sd      a0, last_fence, t0
        beqz    s0, 1f
        sub     t0, a0, s0              # make the old fence step over the gap
        addi    t0, t0, (USED | FENCE) - HEADER
        sd      t0, SIZE(s0)
        j       2f
1:      sd      a0, first_block, t0
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
        .size   fence_at_break, . - fence_at_break

# ---- The tree. A missing child is NULL, and counts as black.

# block *best_fit(size_t size): the smallest free block that holds size bytes, and of those the
# lowest; or NULL.
        .type   best_fit, @function
best_fit:
        li      t2, 0                   # the best so far
        ld      t0, anchor + LEFT
1:      beqz    t0, 3f
        ld      t1, SIZE(t0)
        bltu    t1, a0, 2f
        mv      t2, t0                  # it fits, and any better one is to its left
        ld      t0, LEFT(t0)
        j       1b
2:      ld      t0, RIGHT(t0)
        j       1b
3:      mv      a0, t2
        ret
        .size   best_fit, . - best_fit

# void rotate(block *n, long side): n goes down on that side, and its child c from the other side
# takes its place. The order of the nodes stays the same. With side LEFT:
#
#          n                 c
#         / \               / \
#        x   c     ->      n   z
#           / \           / \
#          y   z         x   y
        .type   rotate, @function
rotate:
        xori    t1, a1, MIRROR
        child   t2, a0, t1              # c
        child   t3, t2, a1              # y
        ld      t4, PARENT(a0)
        side_of t5, a0, t4
        hang    t3, a0, t1
        hang    a0, t2, a1
        hang    t2, t4, t5
        ret
        .size   rotate, . - rotate

# void insert_node(block *b): adds a free block as a red leaf. That leaves the black counts alone,
# but may put red under red, which is then mended on the way up.
        .type   insert_node, @function
insert_node:
        addi    sp, sp, -48
        sd      ra, 40(sp)
        sd      s0, 32(sp)
        sd      s1, 24(sp)
        sd      s2, 16(sp)
        sd      s3, 8(sp)
        mv      s0, a0
        ld      t1, SIZE(s0)
        lla     s1, anchor              # the parent
        li      s3, LEFT
1:      child   t0, s1, s3
        beqz    t0, 2f
        mv      s1, t0
        ld      t2, SIZE(s1)
        li      s3, LEFT
        bltu    t1, t2, 1b
        li      s3, RIGHT
        bgtu    t1, t2, 1b
        bgtu    s0, s1, 1b              # the same size: the address decides
        li      s3, LEFT
        j       1b
2:      hang    s0, s1, s3
        sd      zero, LEFT(s0)
        sd      zero, RIGHT(s0)

.Lredden:
        li      t0, 1
        sd      t0, RED(s0)
        ld      s1, PARENT(s0)
        ld      t0, RED(s1)
        beqz    t0, .Linserted
        ld      s2, PARENT(s1)          # the grandparent, which is black
        side_of s3, s1, s2
        xori    t2, s3, MIRROR
        child   t1, s2, t2              # the uncle
        beqz    t1, 3f
        ld      t0, RED(t1)
        beqz    t0, 3f
        sd      zero, RED(s1)           # 1. A red uncle: the grandparent hands its black down to
        sd      zero, RED(t1)           # both children, and may now be red under red itself.
        mv      s0, s2
        j       .Lredden

3:      child   t0, s1, t2
        bne     t0, s0, 4f
        mv      a0, s1                  # 2. The two reds make a zigzag: straighten it.
        mv      a1, s3
        call    rotate
        mv      s1, s0
4:      sd      zero, RED(s1)           # 3. They are in line: the upper one becomes the black top.
        li      t0, 1
        sd      t0, RED(s2)
        mv      a0, s2
        xori    a1, s3, MIRROR
        call    rotate

.Linserted:
        ld      t0, anchor + LEFT
        sd      zero, RED(t0)           # the root is on every path, so it may always be black
        ld      ra, 40(sp)
        ld      s0, 32(sp)
        ld      s1, 24(sp)
        ld      s2, 16(sp)
        ld      s3, 8(sp)
        addi    sp, sp, 48
        ret
        .size   insert_node, . - insert_node

# void remove_node(block *b): takes a free block out of the tree. Only a node with at most one child
# can simply be cut out. If b has two, the next node in order is cut out and takes b's place.
        .type   remove_node, @function
remove_node:
        mv      a2, a0                  # the node to cut out
        ld      a3, LEFT(a0)            # and its only child, if any
        ld      t0, RIGHT(a0)
        beqz    t0, 3f
        beqz    a3, 2f
1:      mv      a2, t0                  # the next in order is the leftmost on the right
        ld      t0, LEFT(a2)
        bnez    t0, 1b
2:      ld      a3, RIGHT(a2)
3:      ld      a4, PARENT(a2)
        side_of a1, a2, a4
        hang    a3, a4, a1
        ld      a5, RED(a2)             # the colour that the paths through there have lost
        beq     a2, a0, 4f

        ld      t1, RED(a0)
        sd      t1, RED(a2)
        ld      t1, PARENT(a0)
        side_of t2, a0, t1
        hang    a2, t1, t2
        ld      t1, LEFT(a0)
        li      t2, LEFT
        hang    t1, a2, t2
        ld      t1, RIGHT(a0)
        li      t2, RIGHT
        hang    t1, a2, t2
        bne     a4, a0, 4f
        mv      a4, a2                  # it was b's own child, so the loss is now below itself

4:      mv      a0, a4
        beqz    a5, restore_black
        ret
        .size   remove_node, . - remove_node

# void restore_black(block *parent, long side): mends a tree in which the paths down that side of
# parent have one black node too few.
        .type   restore_black, @function
restore_black:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      s1, a1
.Lshort:
        child   t1, s0, s1
        beqz    t1, 1f
        ld      t0, RED(t1)
        beqz    t0, 1f
        sd      zero, RED(t1)           # A red node at the top of the short side makes up for it.
        j       .Lrestored
1:      lla     t0, anchor
        beq     s0, t0, .Lrestored      # If all paths are short, none is.

        li      t4, 1
        xori    t3, s1, MIRROR
        child   t1, s0, t3              # the sibling: its side has a black node, so it exists
        ld      t0, RED(t1)
        beqz    t0, 2f
        sd      zero, RED(t1)           # 1. A red sibling: raise it. The new sibling is black.
        sd      t4, RED(s0)
        mv      a0, s0
        mv      a1, s1
        call    rotate
        j       .Lshort

2:      child   t2, t1, t3
        beqz    t2, 3f
        ld      t0, RED(t2)
        beqz    t0, 3f
        ld      t0, RED(s0)             # 2. Its far child is red: the parent comes down, black, to
        sd      t0, RED(t1)             # the short side, and that child turns black on the other.
        sd      zero, RED(s0)
        sd      zero, RED(t2)
        mv      a0, s0
        mv      a1, s1
        call    rotate
        j       .Lrestored

3:      sd      t4, RED(t1)             # The sibling turns red in both of the other cases.
        child   t2, t1, s1
        beqz    t2, 4f
        ld      t0, RED(t2)
        beqz    t0, 4f
        sd      zero, RED(t2)           # 3. Only its near child is red: raise that, to get case 2.
        mv      a0, t1
        mv      a1, t3
        call    rotate
        j       .Lshort

4:      ld      t1, PARENT(s0)          # 4. Neither is red: now both sides are short, which is the
        side_of s1, s0, t1              # same trouble one level up.
        mv      s0, t1
        j       .Lshort

.Lrestored:
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   restore_black, . - restore_black

# ---- Looking at the heap.

# void heap_walk(void (*visit)(void *block, size_t header_size, size_t payload_size, long used,
#                              long list)): visits each block, but no fence, in address order. The
# tree is list 0.
        .globl  heap_walk
        .type   heap_walk, @function
heap_walk:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s1, a0
        ld      s0, first_block
1:      ld      t0, last_fence
        beq     s0, t0, 2f
        mv      a0, s0
        above   s0, a0
        ld      t0, SIZE(a0)
        andi    t1, t0, BITS
        li      t2, USED | FENCE
        beq     t1, t2, 1b
        li      a1, HEADER
        andi    a2, t0, ~BITS
        andi    a3, t0, USED
        neg     a4, a3
        jalr    s1
        j       1b
2:      ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret
        .size   heap_walk, . - heap_walk

# The header and a free block's node, described for the debugger: offset, size, kind and name.
        .equ    NUMBER, 0
        .equ    ADDRESS, 1
        .equ    HEX, 2
        .equ    FOLLOWED, 3             # an address that the search follows

        .section .rodata
        .globl  heap_fields
        .type   heap_fields, @object
heap_fields:
        .byte   SIZE, 8, HEX
        .asciz  "size|used"
        .byte   BELOW, 8, ADDRESS
        .asciz  "below"
        .byte   LEFT, 8, FOLLOWED
        .asciz  "left"
        .byte   RIGHT, 8, FOLLOWED
        .asciz  "right"
        .byte   PARENT, 8, ADDRESS
        .asciz  "parent"
        .byte   RED, 8, NUMBER
        .asciz  "red"
        .byte   0, 0, 0
        .asciz  ""
        .size   heap_fields, . - heap_fields
