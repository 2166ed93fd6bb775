/* The model of memory that a malloc lab hands out: one unbroken heap that starts on a page boundary. */
#ifndef _MEMLIB_H
#define _MEMLIB_H

#include <stdint.h>
#include <unistd.h>

/* Lengthens the heap and gives its old end, or (void *)-1. It cannot shorten it. */
void *mem_sbrk(intptr_t);

/* The addresses of the first byte and of the last. */
void *mem_heap_lo(void);
void *mem_heap_hi(void);

size_t mem_heapsize(void);
size_t mem_pagesize(void);

/* mem_init need not be called. The other two empty the heap, so every block in it is lost. */
void mem_init(void);
void mem_reset_brk(void);
void mem_deinit(void);

void *mem_memcpy(void *, const void *, size_t);
void *mem_memset(void *, int, size_t);

/* Load and store a number of up to 8 bytes. */
uint64_t mem_read(const void *, size_t);
void mem_write(void *, uint64_t, size_t);

#endif
