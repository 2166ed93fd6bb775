# Aligned allocation without cutting a block. memalign gives an address inside a payload, and the
# word before that address says how far back the payload really starts:
#
#      | header | unused          | signpost | size bytes |
#               ^ payload <------------'     ^ inner
#
# A signpost is negative. This suits a header that begins with the payload's size, and whose last
# word, being a flag or an address, is never negative.

        .equ    SIGNPOST, -8
        .equ    SIZE, 0

        .text

# void __leave_signpost(void *payload, void *inner): makes inner lead back to payload.
        .globl  __leave_signpost
        .type   __leave_signpost, @function
__leave_signpost:
        sub     t0, a0, a1
        sd      t0, SIGNPOST(a1)
        ret
        .size   __leave_signpost, . - __leave_signpost

# void *__follow_signpost(void *given): the start of the payload, for an address that the program
# was given. Unless it came from memalign, that is the address itself.
        .globl  __follow_signpost
        .type   __follow_signpost, @function
__follow_signpost:
        ld      t0, SIGNPOST(a0)
        bgez    t0, 1f
        add     a0, a0, t0
1:      ret
        .size   __follow_signpost, . - __follow_signpost

# size_t __bytes_to_end(void *given, size_t header): from there to the end of its block; 0 for NULL.
        .globl  __bytes_to_end
        .type   __bytes_to_end, @function
__bytes_to_end:
        beqz    a0, 1f
        addi    sp, sp, -32
        sd      ra, 24(sp)
        sd      s0, 16(sp)
        sd      s1, 8(sp)
        mv      s0, a0
        mv      s1, a1
        call    __follow_signpost
        sub     t0, a0, s1
        ld      t0, SIZE(t0)
        add     a0, a0, t0
        sub     a0, a0, s0
        ld      ra, 24(sp)
        ld      s0, 16(sp)
        ld      s1, 8(sp)
        addi    sp, sp, 32
1:      ret
        .size   __bytes_to_end, . - __bytes_to_end
