/* One case a function. An argument picks one; without any, all run in turn, which Valgrind survives. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

struct node { struct node *next; long value; };
struct flags { unsigned ready : 1, mode : 3, spare : 9; };

static volatile long sink;
static void *volatile kept[4];

static void case_strcpy_forgets_the_nul(void) {
    char *name = strdup("seven..");
    char *copy = malloc(strlen(name));
    strcpy(copy, name); /* expect: heap-overflow */
    free(copy);
    free(name);
}

static void case_word_half_outside(void) {
    char *bytes = calloc(1, 6);
    *(int *)(bytes + 4) = 1; /* expect: heap-overflow */
    free(bytes);
}

static void case_before_a_later_block(void) {
    int *first = calloc(8, sizeof *first), *second = calloc(8, sizeof *second);
    sink = second[-1]; /* expect: heap-underflow */
    free(first);
    free(second);
}

static void case_past_a_shrunk_block(void) {
    char *bytes = realloc(calloc(1, 100), 90);
    sink = bytes[90]; /* expect: heap-overflow */
    free(bytes);
}

static void case_past_a_block_in_reused_memory(void) {
    free(malloc(400));
    char *bytes = malloc(20);
    bytes[20] = 1; /* expect: heap-overflow */
    free(bytes);
}

static void case_old_pointer_after_realloc(void) {
    long *old = calloc(4, sizeof *old), *fence = malloc(8);
    long *grown = realloc(old, 4000);
    sink = old[1]; /* expect: use-after-free */
    free(fence);
    free(grown);
}

static void case_merged_with_its_neighbours(void) {
    char *a = malloc(64), *b = malloc(64), *c = malloc(64), *fence = malloc(8);
    free(a);
    free(c);
    free(b);
    sink = b[63]; /* expect: use-after-free */
    free(fence);
}

static void case_large_block_given_back(void) {
    char *large = calloc(1, 1 << 20);
    free(large);
    sink = large[500000]; /* expect: use-after-free */
}

static void case_read_into_a_short_buffer(void) {
    int zeros = open("/dev/zero", O_RDONLY);
    char *buffer = malloc(10);
    sink = read(zeros, buffer, 12); /* expect: heap-overflow */
    close(zeros);
    free(buffer);
}

static void case_write_from_a_freed_buffer(void) {
    int null = open("/dev/null", O_WRONLY);
    char *text = strdup("gone");
    free(text);
    sink = write(null, text, 4); /* expect: use-after-free */
    close(null);
}

static void case_free_of_a_global(void) {
    static long cells[16];
    void *volatile pointer = cells + 8;
    free(pointer); /* expect: invalid-free */
}

static void case_realloc_of_a_freed_block(void) {
    char *bytes = malloc(24);
    free(bytes);
    kept[0] = realloc(bytes, 48); /* expect: double-free */
}

static void case_unwritten_index(void) {
    static char table[256];
    unsigned char *index = malloc(1);
    sink = table[*index]; /* expect: uninitialised-read */
    free(index);
}

static void case_unwritten_after_two_copies(void) {
    struct node *a = malloc(sizeof *a), *b = calloc(1, sizeof *b), local;
    a->next = NULL;
    memcpy(b, a, sizeof *a);
    free(a);
    local = *b;
    if (local.next) sink = 1;
    if (local.value == 7) sink = 2; /* expect: uninitialised-read */
    free(b);
}

static void case_unwritten_tail_of_realloc(void) {
    char *bytes = realloc(calloc(1, 13), 5000);
    if (bytes[12]) sink = 1;
    if (bytes[13]) sink = 2; /* expect: uninitialised-read */
    free(bytes);
}

static void case_unwritten_through_a_huge_realloc(void) {
    char *bytes = malloc(600000);
    bytes[300001] = 1;
    kept[1] = malloc(600000);
    bytes = realloc(bytes, 3000000);
    if (bytes[300001] != 1) sink = 1;
    if (bytes[300002]) sink = 2; /* expect: uninitialised-read */
    free(bytes);
}

static void case_unwritten_bit_field(void) {
    struct flags *flags = malloc(sizeof *flags);
    flags->ready = 1;
    flags->spare = 5;
    if (flags->ready && flags->spare == 5) sink = 1;
    if (flags->mode) sink = 2; /* expect: uninitialised-read */
    free(flags);
}

static void case_unterminated_string(void) {
    char *text = malloc(16);
    text[0] = 'a';
    text[15] = 0;
    sink = strlen(text); /* expect: uninitialised-read */
    free(text);
}

static void case_unwritten_buffer_for_the_kernel(void) {
    int null = open("/dev/null", O_WRONLY);
    char *buffer = malloc(8);
    memset(buffer, 'x', 7);
    sink = write(null, buffer, 7);
    sink = write(null, buffer, 8); /* expect: uninitialised-read */
    close(null);
    free(buffer);
}

static void case_unwritten_argument_for_the_kernel(void) {
    int *descriptor = malloc(sizeof *descriptor);
    close(*descriptor | 0x4000); /* expect: uninitialised-read */
    free(descriptor);
}

static void case_unwritten_moved_by_mremap(void) {
    long *unwritten = malloc(sizeof *unwritten);
    long *pages = mmap(NULL, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    pages[1] = *unwritten;
    long *moved = mremap(pages, 4096, 16384, MREMAP_MAYMOVE);
    if (moved[0] || moved[600]) sink = 1;
    if (moved[1]) sink = 2; /* expect: uninitialised-read */
    free(unwritten);
}

static void case_lost_list(void) {
    struct node *head = calloc(1, sizeof *head); /* expect: leak */
    for (int i = 0; i < 5; i++) {
        struct node *node = malloc(sizeof *node);
        node->next = head->next;
        head->next = node;
    }
}

static void case_lost_cycle(void) {
    struct node *ring[2];
    for (int i = 0; i < 2; i++) ring[i] = calloc(1, sizeof *ring[i]); /* expect: leak */
    ring[0]->next = ring[1];
    ring[1]->next = ring[0];
}

static void case_pointer_only_in_a_freed_block(void) {
    struct node *holder = malloc(4 * sizeof *holder);
    holder[3].next = malloc(40); /* expect: leak */
    free(holder);
    kept[2] = malloc(4 * sizeof *holder);
}

static void case_clean_reachable(void) {
    void **page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    page[3] = malloc(10);
    kept[3] = (char *)malloc(100) + 50;
    static void *aligned;
    sink = posix_memalign(&aligned, 256, 10);
}

static void case_clean_result_stored_in_a_block(void) {
    void **holder = malloc(sizeof *holder);
    if (posix_memalign(holder, 64, 100) == 0 && *holder) free(*holder);
    free(holder);
}

static void case_clean_arithmetic(void) {
    volatile unsigned long *word = malloc(sizeof *word);
    volatile unsigned long zero = 0;
    *(volatile char *)word = 3;
    if ((*word & 0xff) != 3 || (*word & zero) || *word << 56 == 0 || (*word | ~zero) != ~0ul) abort();
    free((void *)word);
}

static void case_clean_kernel_writes(void) {
    int zeros = open("/dev/zero", O_RDONLY);
    char *buffer = malloc(10);
    if (read(zeros, buffer, 10) != 10 || buffer[9]) abort();
    close(zeros);
    free(buffer);
}

static void case_clean_usable_size(void) {
    char *bytes = malloc(13);
    size_t usable = malloc_usable_size(bytes);
    memset(bytes, 1, usable);
    bytes = realloc(bytes, 200);
    if (usable && bytes[usable - 1] != 1) abort();
    free(bytes);
}

static void case_clean_mapping_used_again(void) {
    long *unwritten = malloc(1 << 20);
    long *page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *page = *unwritten;
    munmap(page, 4096);
    free(unwritten);
    for (int i = 0; i < 8; i++) {
        page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (*page) abort();
    }
}

#define CASE(name) if (argc == 1 || strcmp(argv[1], #name) == 0) case_##name()

int main(int argc, char **argv) {
    CASE(strcpy_forgets_the_nul);
    CASE(word_half_outside);
    CASE(before_a_later_block);
    CASE(past_a_shrunk_block);
    CASE(past_a_block_in_reused_memory);
    CASE(old_pointer_after_realloc);
    CASE(merged_with_its_neighbours);
    CASE(large_block_given_back);
    CASE(read_into_a_short_buffer);
    CASE(write_from_a_freed_buffer);
    CASE(free_of_a_global);
    CASE(realloc_of_a_freed_block);
    CASE(unwritten_index);
    CASE(unwritten_after_two_copies);
    CASE(unwritten_tail_of_realloc);
    CASE(unwritten_through_a_huge_realloc);
    CASE(unwritten_bit_field);
    CASE(unterminated_string);
    CASE(unwritten_buffer_for_the_kernel);
    CASE(unwritten_argument_for_the_kernel);
    CASE(unwritten_moved_by_mremap);
    CASE(lost_list);
    CASE(lost_cycle);
    CASE(pointer_only_in_a_freed_block);
    CASE(clean_reachable);
    CASE(clean_result_stored_in_a_block);
    CASE(clean_arithmetic);
    CASE(clean_kernel_writes);
    CASE(clean_usable_size);
    CASE(clean_mapping_used_again);
    return 0;
}
