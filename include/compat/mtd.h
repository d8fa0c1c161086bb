/* SPDX-License-Identifier: GPL-2.0 */
/* Differences in the MTD core between kernels. */
#ifndef MX25_COMPAT_MTD_H
#define MX25_COMPAT_MTD_H

#include <linux/mtd/mtd.h>

#ifdef COMPAT_HAVE_CONST_OTP_DATA
#define compat_otp_data		const u8
#else
#define compat_otp_data		u8
#endif

/*
 * OpenWrt's MTD core keeps a partition writable if it is aligned to this smaller erase size.
 * Call this once mtd->erasesize is set.
 */
static inline void compat_set_smallest_erase(struct mtd_info *mtd, u32 size)
{
#ifdef COMPAT_HAVE_ERASESIZE_MINOR
	mtd->erasesize_minor = size < mtd->erasesize ? size : 0;
#endif
}

#endif
