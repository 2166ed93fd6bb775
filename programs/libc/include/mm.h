/* What a malloc lab's mm.c defines. It stands in for the course's header if that is not beside the
   file. Courses differ on what mm_init and mm_checkheap return, so for a file that defines them
   Weir sets the __MM_ macros to match. */
#ifndef _MM_H
#define _MM_H

#include <mm_alloc.h>
#include <stdio.h>

#ifdef __MM_BOOL
#include <stdbool.h>
#endif

#ifdef __MM_INIT
__MM_INIT;
#else
int mm_init(void);
#endif

#ifdef __MM_CHECKHEAP
__MM_CHECKHEAP;
#endif

void *mm_calloc(size_t, size_t);

typedef struct {
    const char *teamname;
    const char *name1, *id1;
    const char *name2, *id2;
} team_t;

extern team_t team;

#endif
