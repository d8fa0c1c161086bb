// SPDX-License-Identifier: GPL-2.0
/* Questions to the lock map and to the copy of the hardware. Nothing here uses the bus. */

#include <linux/bitmap.h>

#include "lock.h"

/**
 * mx25_all_locked() - tell whether all of a range is in the lock map
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's lock is held.
 * Return: the answer, without any use of the bus.
 */
bool mx25_all_locked(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned long end = mx25_sector(mx25_whole_sectors(range).end);

	mx25_assert_locked(chip);

	return range.start >= range.end ||
	       find_next_zero_bit(chip->locked, end, mx25_sector(range.start)) >= end;
}

/**
 * mx25_any_locked() - tell whether any of a range is in the lock map
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's lock is held.
 * Return: the answer, without any use of the bus.
 */
bool mx25_any_locked(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned long end = mx25_sector(mx25_whole_sectors(range).end);

	mx25_assert_locked(chip);

	return find_next_bit(chip->locked, end, mx25_sector(range.start)) < end;
}

/* Tell whether all of @range would be in the map after @change. */
bool mx25_would_be_locked(const struct mx25_chip *chip, const struct mx25_lock_change *change,
			  struct mx25_range range)
{
	const struct mx25_range before = { range.start, change->range.start };
	const struct mx25_range after = { change->range.end, range.end };

	if (!mx25_overlap(range, change->range))
		return mx25_all_locked(chip, range);

	return change->lock && mx25_all_locked(chip, before) && mx25_all_locked(chip, after);
}

/* From here on, a lock must be one that the chip can express. */
void mx25_forget_unlocks(struct mx25_chip *chip)
{
	bitmap_zero(chip->unlocked, mx25_sector(chip->part->size));
}
