/* SPDX-License-Identifier: GPL-2.0 */
/* hex2bin() has moved out of kernel.h. */
#ifndef MX25_COMPAT_HEX_H
#define MX25_COMPAT_HEX_H

#ifdef COMPAT_HAVE_HEX_H
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#endif
