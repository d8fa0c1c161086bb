/* SPDX-License-Identifier: GPL-2.0 */
/* Units that early releases of Linux 5.10 lack. */
#ifndef MX25_COMPAT_UNITS_H
#define MX25_COMPAT_UNITS_H

#include <linux/units.h>

#ifndef HZ_PER_MHZ
#define HZ_PER_MHZ	(1000UL * 1000)
#endif

#endif
