# A second name for a routine, such as mm_calloc for a calloc that Weir supplied; see malloc.s.

        .text

        .globl  alias
        .type   alias, @function
alias:
        tail    routine
        .size   alias, . - alias
