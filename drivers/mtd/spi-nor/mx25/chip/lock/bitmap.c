// SPDX-License-Identifier: GPL-2.0
/* The lock bitmap. Nothing here uses the bus. */

#include <linux/bitmap.h>

#include "../chip.h"

/* An empty range counts as locked. */
bool mx25_all_locked(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned long end = mx25_sector(mx25_whole_sectors(range).end);

	mx25_assert_mutex_held(chip);

	return range.start >= range.end ||
	       find_next_zero_bit(chip->locks.locked, end, mx25_sector(range.start)) >= end;
}

bool mx25_any_locked(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned long end = mx25_sector(mx25_whole_sectors(range).end);

	mx25_assert_mutex_held(chip);

	return find_next_bit(chip->locks.locked, end, mx25_sector(range.start)) < end;
}

/* Tell whether all of @range would be locked after @change. */
bool mx25_would_be_locked(const struct mx25_chip *chip, const struct mx25_lock_change *change,
			  struct mx25_range range)
{
	const struct mx25_range before = { range.start, change->range.start };
	const struct mx25_range after = { change->range.end, range.end };

	if (!mx25_overlap(range, change->range))
		return mx25_all_locked(chip, range);

	return change->lock && mx25_all_locked(chip, before) && mx25_all_locked(chip, after);
}

/* Tell whether the sector at @addr is in mxicy,locked-ranges. */
bool mx25_declared_locked(const struct mx25_chip *chip, u32 addr)
{
	return mx25_list_overlaps(&chip->board.locked, mx25_sector_at(addr));
}

bool mx25_all_declared(const struct mx25_chip *chip, struct mx25_range range)
{
	u32 addr;

	for (addr = mx25_whole_sectors(range).start; addr < range.end; addr += MX25_SECTOR_SIZE)
		if (!mx25_declared_locked(chip, addr))
			return false;

	return true;
}

bool mx25_any_solid(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned long end = mx25_sector(mx25_whole_sectors(range).end);

	return find_next_bit(chip->locks.solid, end, mx25_sector(range.start)) < end;
}

/* @range consists of whole sectors. */
void mx25_assign_sectors(unsigned long *bitmap, struct mx25_range range, bool value)
{
	unsigned int first = mx25_sector(range.start), count = mx25_sector(range.end) - first;

	if (value)
		bitmap_set(bitmap, first, count);
	else
		bitmap_clear(bitmap, first, count);
}

/* From here on, a lock succeeds only if the chip can protect its range exactly. */
void mx25_forget_unlocks(struct mx25_chip *chip)
{
	mx25_assign_sectors(chip->locks.unlocked, mx25_whole_chip(chip), false);
}
