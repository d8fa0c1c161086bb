/* SPDX-License-Identifier: GPL-2.0 */
/* Ranges of addresses. */
#ifndef MX25_RANGE_H
#define MX25_RANGE_H

#include <linux/types.h>

/* The bytes from @start up to, and not including, @end. */
struct mx25_range {
	u32 start;
	u32 end;
};

static inline u32 mx25_range_len(struct mx25_range range)
{
	return range.end - range.start;
}

static inline bool mx25_overlap(struct mx25_range a, struct mx25_range b)
{
	return a.start < b.end && b.start < a.end;
}

#endif
