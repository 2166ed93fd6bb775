/* Reading a command line's options. */
#ifndef _GETOPT_H
#define _GETOPT_H

extern char *optarg;
extern int optind, opterr, optopt;

int getopt(int, char *const *, const char *);

#endif
