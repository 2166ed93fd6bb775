# What Clang makes of __builtin___clear_cache.

        .text

# void __clear_cache(void *start, void *end): makes instructions just written there safe to run.
        .globl  __clear_cache
        .type   __clear_cache, @function
__clear_cache:
        li      a2, 0
        tail    __riscv_flush_icache
        .size   __clear_cache, . - __clear_cache
