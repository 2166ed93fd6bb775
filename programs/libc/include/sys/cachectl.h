/* Making instructions that the program wrote safe to run. */
#ifndef _SYS_CACHECTL_H
#define _SYS_CACHECTL_H

int __riscv_flush_icache(void *, void *, unsigned long);

#endif
