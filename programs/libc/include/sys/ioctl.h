/* Requests to a device. The kernel knows only the one that isatty makes. */
#ifndef _SYS_IOCTL_H
#define _SYS_IOCTL_H

#define TCGETS 0x5401

int ioctl(int, unsigned long, ...);

#endif
