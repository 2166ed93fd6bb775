# Quotient and remainder together. A structure of up to 16 bytes comes back in a0 and a1.

        .text

# div_t div(int a, int b): the quotient in the low half of a0, the remainder in the high half.
        .globl  div
        .type   div, @function
div:
        remw    t0, a0, a1
        divw    a0, a0, a1
        slli    a0, a0, 32
        srli    a0, a0, 32
        slli    t0, t0, 32
        or      a0, a0, t0
        ret
        .size   div, . - div

# ldiv_t ldiv(long a, long b): the quotient in a0, the remainder in a1.
        .globl  ldiv
        .type   ldiv, @function
ldiv:
        div     t0, a0, a1
        rem     a1, a0, a1
        mv      a0, t0
        ret
        .size   ldiv, . - ldiv

# lldiv_t lldiv(long long a, long long b): ldiv.
        .globl  lldiv
        .type   lldiv, @function
lldiv:
        tail    ldiv
        .size   lldiv, . - lldiv
