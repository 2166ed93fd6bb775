/* Checks that abort the program. There is no guard: each inclusion looks at NDEBUG afresh. */
#include <features.h>

void __assert_fail(const char *, const char *, unsigned, const char *) __NORETURN;

#undef assert
#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
#define assert(condition) \
    ((condition) ? (void)0 : __assert_fail(#condition, __FILE__, __LINE__, __extension__ __func__))
#endif

#if defined __STDC_VERSION__ && __STDC_VERSION__ >= 201112L && __STDC_VERSION__ < 202311L
#define static_assert _Static_assert
#endif
