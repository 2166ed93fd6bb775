# realloc for any allocator that does not define its own.

        .text

# void *realloc(void *payload, size_t size): always moves the block; see copying_realloc.s.
        .weak   realloc
        .type   realloc, @function
realloc:
        tail    __copying_realloc
        .size   realloc, . - realloc
