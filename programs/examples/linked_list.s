# linked_list: build a list with malloc, walk it, and free it
#
# A program that defines main is started by the libc, and may call any of it.
#
# Try:  weir run --trace heap,syscalls,faults linked_list.s
#       weir debug linked_list.s, then: break print_list, run, heap, translate a0

        .equ    VALUE, 0                # struct node { long value;
        .equ    NEXT, 8                 #               struct node *next; }
        .equ    NODE_SIZE, 16
        .equ    LENGTH, 5

        .section .rodata
node_format:
        .asciz  "%ld -> "
end_of_list:
        .asciz  "NULL"

        .text
        .globl  main
main:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        li      s0, 0                   # the list, empty so far
        li      s1, LENGTH
1:      mv      a0, s0
        mul     a1, s1, s1
        call    push
        mv      s0, a0
        addi    s1, s1, -1
        bnez    s1, 1b

        mv      a0, s0
        call    print_list
        mv      a0, s0
        call    free_list

        li      a0, 0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
        ret

# node *push(node *list, long value): the list with a new node in front.
push:
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      a0, 16(sp)              # malloc may change any a or t register
        sd      a1, 8(sp)
        li      a0, NODE_SIZE
        call    malloc
        bnez    a0, 1f
        call    abort                   # out of memory
1:      ld      t0, 8(sp)
        sd      t0, VALUE(a0)
        ld      t0, 16(sp)
        sd      t0, NEXT(a0)
        ld      ra, 24(sp)
        addi    sp, sp, 32
        ret

# void print_list(node *list)
print_list:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
1:      beqz    s0, 2f
        la      a0, node_format
        ld      a1, VALUE(s0)
        call    printf
        ld      s0, NEXT(s0)
        j       1b
2:      la      a0, end_of_list
        call    puts
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret

# void free_list(node *list)
free_list:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
1:      beqz    a0, 2f
        ld      s0, NEXT(a0)            # first: after free, the node is not ours to read
        call    free
        mv      a0, s0
        j       1b
2:      ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        ret
