/* Random reads, writes and seeks on one file, under each kind of buffering. */
#include <stdio.h>
#include "seeded.h"

static unsigned char data[9000], got[9000];

static size_t any_length(void) { return below(25) ? below(40) : below(sizeof data - 100); }

static void reads(FILE *f) {
    for (int n = 1 + below(4); n; n--) {
        size_t size = 0;
        int c;
        switch (below(4)) {
            case 0: mix(size = fread(got, 1, any_length(), f)); break;
            case 1: mix(fgetc(f)); break;
            case 2: if ((c = fgetc(f)) != EOF) mix(ungetc(c, f)); break;
            default: if (fgets((char *)got, 2 + below(60), f)) mix(got[0]), mix(got[1]);
        }
        mix_bytes(got, size);
        mix(feof(f) != 0);
    }
}

static void writes(FILE *f) {
    for (int n = 1 + below(4); n; n--) {
        const unsigned char *from = data + below(100);
        if (below(2)) mix(fwrite(from, 1, any_length(), f));
        else if (below(2)) mix(fputc(*from, f));
        else mix(fprintf(f, "%d\n", *from));
    }
}

int main(void) {
    static char small[37];
    for (size_t i = 0; i < sizeof data; i++) data[i] = below(12) ? below(256) : '\n';
    for (int kind = 0; kind < 5; kind++) {
        FILE *f = fopen("mix", kind == 4 ? "a+" : "w+");
        if (kind == 1) setvbuf(f, small, _IOFBF, sizeof small);
        if (kind == 2) setvbuf(f, NULL, _IOLBF, 0);
        if (kind == 3) setvbuf(f, NULL, _IONBF, 0);
        for (int step = 0; step < 200; step++) {
            if (below(2)) reads(f);
            else writes(f);
            long at = ftell(f);
            mix(at);
            int whence = below(3);
            mix(fseek(f, whence == SEEK_SET ? (long)below(at + 20) : -(long)below(at < 50 ? 1 : 30), whence));
        }
        rewind(f);
        for (size_t size; (size = fread(got, 1, sizeof got, f));) mix_bytes(got, size);
        printf("kind %d: %ld bytes %016lx\n", kind, ftell(f), digest);
        fclose(f);
    }
    return remove("mix");
}
