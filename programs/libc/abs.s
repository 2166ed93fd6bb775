# Absolute values. The most negative number has none, and comes back unchanged.

        .text

# int abs(int n): n without its sign.
        .globl  abs
        .type   abs, @function
abs:
        bgez    a0, 1f
        negw    a0, a0
1:      ret
        .size   abs, . - abs

# long labs(long n): n without its sign.
        .globl  labs
        .type   labs, @function
labs:
        bgez    a0, 1f
        neg     a0, a0
1:      ret
        .size   labs, . - labs

# long long llabs(long long n): labs.
        .globl  llabs
        .type   llabs, @function
llabs:
        tail    labs
        .size   llabs, . - llabs

# intmax_t imaxabs(intmax_t n): labs.
        .globl  imaxabs
        .type   imaxabs, @function
imaxabs:
        tail    labs
        .size   imaxabs, . - imaxabs
