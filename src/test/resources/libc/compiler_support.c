/* What the compiler turns into calls on RV64IMA: bit counts, byte swaps and 128-bit arithmetic. */
#include <stdio.h>
#include <strings.h>
#include "seeded.h"

typedef unsigned __int128 wide;

/* Compilers shift in line unless they optimise for size, so these are called by name. */
__int128 __ashlti3(__int128, int), __ashrti3(__int128, int), __lshrti3(__int128, int);

static void mix_wide(wide value) { mix(value), mix(value >> 64); }

static wide any_wide(void) {
    wide high = next(), value = high << 64 | next();
    value >>= below(128);
    return below(3) ? value : -value;
}

int main(void) {
    for (int i = 0; i < 2000; i++) {
        unsigned long x = i < 2 ? -i : any_size();
        x <<= i % 3 ? 0 : below(64);
        unsigned low = x;
        if (x) mix(__builtin_clzl(x)), mix(__builtin_ctzl(x));
        if (low) mix(__builtin_clz(low)), mix(__builtin_ctz(low));
        mix(__builtin_popcountl(x)), mix(__builtin_popcount(low)), mix(__builtin_parityl(x)), mix(__builtin_parity(low));
        mix(__builtin_ffsl(x)), mix(ffs(low)), mix(__builtin_clrsbl(x)), mix(__builtin_clrsbl(~x)), mix(__builtin_clrsb(low));
        mix(__builtin_bswap64(x)), mix((int)__builtin_bswap32(low));
    }
    printf("bits %016lx\n", digest);
    for (int i = 0; i < 600; i++) {
        wide a = any_wide(), b = i % 50 ? any_wide() : a;
        if (b) mix_wide(a / b), mix_wide(a % b), mix_wide((__int128)a / (__int128)b), mix_wide((__int128)a % (__int128)b);
    }
    printf("division %016lx\n", digest);
    for (int i = 0; i < 512; i++) {
        wide a = any_wide();
        mix_wide(__ashlti3(a, i % 128)), mix_wide(__ashrti3(a, i % 128)), mix_wide(__lshrti3(a, i % 128));
    }
    printf("shifts %016lx\n", digest);
    __builtin___clear_cache((char *)&digest, (char *)(&digest + 1));
    return 0;
}
