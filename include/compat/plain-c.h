/* SPDX-License-Identifier: GPL-2.0 */
/* All that the simulator's chips use beyond the C language, in the kernel and in user space. */
#ifndef MX25_COMPAT_PLAIN_C_H
#define MX25_COMPAT_PLAIN_C_H

#ifdef __KERNEL__

#include <linux/kernel.h>
#include <linux/sizes.h>
#include <linux/string.h>

#else

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

typedef unsigned char u8;
typedef short s16;
typedef unsigned int u32;
typedef unsigned long long u64;

#define U64_MAX		UINT64_MAX
#define BITS_PER_LONG	(8 * sizeof(long))
#define SZ_4K		0x1000
#define SZ_32K		0x8000
#define SZ_64K		0x10000
#define SZ_16M		0x1000000

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define BIT(n)		(0x1UL << (n))
#define min		MIN
#define max		MAX
/* The kernel's build checks the formats. */
#define __printf(...)

#endif

#endif
