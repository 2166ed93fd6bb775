# BSD's older names for routines of string.h.

        .text

# int bcmp(const void *a, const void *b, size_t size): memcmp. Clang calls it to test for equality.
        .globl  bcmp
        .type   bcmp, @function
bcmp:
        tail    memcmp
        .size   bcmp, . - bcmp

# void bcopy(const void *from, void *to, size_t size): memmove, with the source first.
        .globl  bcopy
        .type   bcopy, @function
bcopy:
        mv      t0, a0
        mv      a0, a1
        mv      a1, t0
        tail    memmove
        .size   bcopy, . - bcopy

# void bzero(void *to, size_t size): fills with zeros.
        .globl  bzero
        .type   bzero, @function
bzero:
        mv      a2, a1
        li      a1, 0
        tail    memset
        .size   bzero, . - bzero

# char *index(const char *s, int c): strchr.
        .globl  index
        .type   index, @function
index:
        tail    strchr
        .size   index, . - index

# char *rindex(const char *s, int c): strrchr.
        .globl  rindex
        .type   rindex, @function
rindex:
        tail    strrchr
        .size   rindex, . - rindex
