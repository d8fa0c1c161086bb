/* SPDX-License-Identifier: GPL-2.0 */
/* Differences in spi-mem between kernels. */
#ifndef MX25_COMPAT_SPI_MEM_H
#define MX25_COMPAT_SPI_MEM_H

#include <linux/errno.h>
#include <linux/spi/spi-mem.h>

/* Older kernels, and some controllers in newer ones, return -ENOTSUPP. */
static inline bool compat_unsupported(int err)
{
	return err == -EOPNOTSUPP || err == -ENOTSUPP;
}

#ifdef COMPAT_HAVE_PRIMARY_OP_TMPL
#define compat_dirmap_template(info)	(&(info)->primary_op_tmpl)
#else
#define compat_dirmap_template(info)	(&(info)->op_tmpl)
#endif

/* The macro came with the capability, and was backported with it. */
#ifdef SPI_MEM_OP_MAX_FREQ
#define COMPAT_PER_OP_FREQ	.per_op_freq = true,
#else
#define COMPAT_PER_OP_FREQ
#endif

#endif
