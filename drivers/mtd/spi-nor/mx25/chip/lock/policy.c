// SPDX-License-Identifier: GPL-2.0
/* The ranges that the board declares locked, or never to be locked, at every probe. */

#include <linux/bitmap.h>

#include "lock.h"

static void mx25_set_in_map(struct mx25_chip *chip, struct mx25_range range, bool lock)
{
	unsigned int first = mx25_sector(range.start), count = mx25_sector(range.end) - first;

	if (lock)
		bitmap_set(chip->locked, first, count);
	else
		bitmap_clear(chip->locked, first, count);
}

/* Tell whether taking @range out of the map would cost a declared sector its hardware lock. */
static bool mx25_would_expose(const struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range unit;
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE) {
		if (!mx25_policy_locks(chip, addr) || !mx25_hardware_locks(chip, addr))
			continue;

		unit = mx25_lock_unit(chip, addr);
		if (mx25_overlap(unit, range) && mx25_all_locked(chip, unit))
			return true;
	}

	return false;
}

/* As the kernel's configuration makes spi-nor do at probe. */
static bool mx25_kernel_clears_bp(const struct mx25_chip *chip)
{
	return IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE) ||
	       (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE_ON_VOLATILE) &&
		mx25_has(chip, MX25_VOLATILE_STATUS));
}

/**
 * mx25_apply_policy() - make the map what the board declares, and set the hardware from it
 * @chip: the chip
 *
 * The map holds what the chip arrived with. The hardware is set once, from the result,
 * so a declared range is never open in between and a chip that is right is not
 * written.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_apply_policy(struct mx25_chip *chip)
{
	const struct mx25_board *board = &chip->board;
	const struct mx25_lock_change no_change = {};
	bool refused;
	unsigned int i;
	int ret;

	if (mx25_kernel_clears_bp(chip) && !mx25_has_individual_locks(chip))
		mx25_set_in_map(chip, mx25_whole_chip(chip), false);
	for (i = 0; i < board->locked.count; i++)
		mx25_set_in_map(chip, board->locked.ranges[i], true);
	for (i = 0; i < board->never_lock.count; i++)
		if (!mx25_would_expose(chip, board->never_lock.ranges[i]))
			mx25_set_in_map(chip, board->never_lock.ranges[i], false);

	/* A chip that refuses has been logged, and is still worth reading. */
	ret = mx25_apply(chip, &no_change, &refused);

	return refused ? 0 : ret;
}

/**
 * mx25_power_up_unlock() - unlock a partition at probe, but for the declared ranges
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_power_up_unlock(struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range run, all = mx25_whole_sectors(range);
	int ret = 0;

	for (run.start = all.start; !ret && run.start < all.end;
	     run.start = run.end + MX25_SECTOR_SIZE) {
		run.end = run.start;
		while (run.end < all.end && !mx25_policy_locks(chip, run.end))
			run.end += MX25_SECTOR_SIZE;
		if (run.end > run.start)
			ret = mx25_remove_locks(chip, run);
	}

	/* No user has asked for this, and so none will want to undo it. */
	mx25_forget_unlocks(chip);

	return ret;
}

/* Declared sectors that wait for hardware protection do not count. */
bool mx25_any_locked_but_by_policy(const struct mx25_chip *chip)
{
	unsigned int sector;

	for_each_set_bit(sector, chip->locked, mx25_sector(chip->part->size))
		if (!mx25_policy_locks(chip, sector * MX25_SECTOR_SIZE) ||
		    mx25_hardware_locks(chip, sector * MX25_SECTOR_SIZE))
			return true;

	return false;
}
