/* SPDX-License-Identifier: GPL-2.0 */
/* Ranges of addresses. */
#ifndef MX25_RANGE_H
#define MX25_RANGE_H

#include <linux/kernel.h>
#include <linux/sizes.h>

#define MX25_SECTOR_SIZE	SZ_4K

/* The bytes from @start up to, and not including, @end. */
struct mx25_range {
	u32 start;
	u32 end;
};

struct mx25_range_list {
	struct mx25_range *ranges;
	unsigned int count;
};

static inline u32 mx25_range_len(struct mx25_range range)
{
	return range.end - range.start;
}

static inline bool mx25_same_range(struct mx25_range a, struct mx25_range b)
{
	return a.start == b.start && a.end == b.end;
}

static inline bool mx25_overlap(struct mx25_range a, struct mx25_range b)
{
	return a.start < b.end && b.start < a.end;
}

/* Every range contains an empty one. */
static inline bool mx25_contains(struct mx25_range outer, struct mx25_range inner)
{
	return !mx25_range_len(inner) || (outer.start <= inner.start && inner.end <= outer.end);
}

static inline bool mx25_list_overlaps(const struct mx25_range_list *list, struct mx25_range range)
{
	unsigned int i;

	for (i = 0; i < list->count; i++)
		if (mx25_overlap(list->ranges[i], range))
			return true;

	return false;
}

/* Widen @range to take in @more. Either may be empty. */
static inline void mx25_range_extend(struct mx25_range *range, struct mx25_range more)
{
	if (!mx25_range_len(more))
		return;

	if (range->start < range->end) {
		more.start = min(more.start, range->start);
		more.end = max(more.end, range->end);
	}
	*range = more;
}

/* The number of the sector that holds @addr. */
static inline unsigned long mx25_sector(u32 addr)
{
	return addr / MX25_SECTOR_SIZE;
}

static inline struct mx25_range mx25_sector_at(u32 addr)
{
	return (struct mx25_range) { addr, addr + MX25_SECTOR_SIZE };
}

static inline struct mx25_range mx25_whole_sectors(struct mx25_range range)
{
	return (struct mx25_range) {
		round_down(range.start, MX25_SECTOR_SIZE),
		round_up(range.end, MX25_SECTOR_SIZE),
	};
}

#endif
