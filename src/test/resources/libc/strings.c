/* The str routines on random strings. Each ends just before a forbidden page, so reading past a NUL faults. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include "seeded.h"

enum { PAGE = 4096 };

static char *guarded_end(void) {
    char *pages = mmap(NULL, 2 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    mprotect(pages + PAGE, PAGE, PROT_NONE);
    return pages + PAGE;
}

static char *random_string(char *end, unsigned longest) {
    char *s = end - 1 - below(longest + 1);
    for (char *p = s; p < end - 1; p++) *p = "aaabbAB[{,\351"[below(11)];
    end[-1] = 0;
    return s;
}

static void searches(const char *a, const char *b, size_t n) {
    mix(strlen(a)), mix(strnlen(a, n)), mix(strnlen(a, -1));
    mix(sign(strcmp(a, b))), mix(sign(strncmp(a, b, n))), mix(sign(strcoll(a, b)));
    mix(sign(strcasecmp(a, b))), mix(sign(strncasecmp(a, b, n)));
    mix(offset(strchr(a, *b), a)), mix(offset(strrchr(a, (signed char)*b), a));
    mix(offset(index(a, *b), a)), mix(offset(rindex(a, *b), a));
    mix(strspn(a, b)), mix(strcspn(a, b)), mix(offset(strpbrk(a, b), a)), mix(offset(strstr(a, b), a));
}

static void copies(const char *a, const char *b, size_t n) {
    char to[40], *copy;
    memset(to, '#', sizeof to);
    mix(offset(strncpy(to + 20, a, n), to)), mix(offset(stpcpy(to, a), to)), mix_bytes(to, sizeof to);
    mix(offset(strcpy(to, b), to)), mix(offset(strcat(to, a), to)), mix(offset(strncat(to, a, n), to));
    mix_bytes(to, sizeof to);
    mix(strxfrm(to, a, 20)), mix(strxfrm(NULL, a, 0)), mix_bytes(to, strlen(a) + 1);
    copy = strdup(a), mix_bytes(copy, strlen(copy) + 1), free(copy);
    copy = strndup(a, n), mix_bytes(copy, strlen(copy) + 1), free(copy);
}

static void tokens(const char *a, const char *b) {
    char text[20], *rest, *token;
    for (token = strtok(strcpy(text, a), b); token; token = strtok(NULL, b)) mix(token - text), mix(strlen(token));
    mix(offset(strtok(NULL, b), text));
    for (token = strtok_r(strcpy(text, a), b, &rest); token; token = strtok_r(NULL, b, &rest)) mix(rest - token);
    for (rest = strcpy(text, a); (token = strsep(&rest, b));) mix(token - text), mix(strlen(token));
}

int main(void) {
    char *end_a = guarded_end(), *end_b = guarded_end();
    for (int kind = 0; kind < 3; kind++) {
        for (int i = 0; i < 700; i++) {
            char *a = random_string(end_a, i % 2 ? 3 : 14), *b = random_string(end_b, 3);
            size_t n = below(12);
            if (kind == 0) searches(a, b, n);
            else if (kind == 1) copies(a, b, n);
            else tokens(a, b);
        }
        printf("%s %016lx\n", kind == 0 ? "searches" : kind == 1 ? "copies" : "tokens", digest);
    }
    char *unended = memcpy(end_a - 3, "abc", 3), to[8] = "";
    printf("with no NUL: %zu %d %.3s %s", strnlen(unended, 3), strncmp(unended, "abcd", 3), unended, strncat(to, unended, 3));
    printf(" %ld\n", offset(memchr(unended, 'c', 100), unended));
    return 0;
}
