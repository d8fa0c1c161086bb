// SPDX-License-Identifier: GPL-2.0
/* The ranges that the board declares locked, or never to be locked, at every probe. */

#include <linux/bitmap.h>

#include "../chip.h"

/* Tell whether unlocking @range would cost a declared sector its hardware protection. */
static bool mx25_would_expose(const struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_change no_change = {}, unlock = { range, false };
	const struct mx25_lock_scheme *scheme = mx25_scheme(chip);
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE)
		if (mx25_declared_locked(chip, addr) && mx25_hardware_protects(chip, addr) &&
		    scheme->would_protect(chip, &no_change, mx25_sector_at(addr)) &&
		    !scheme->would_protect(chip, &unlock, mx25_sector_at(addr)))
			return true;

	return false;
}

/* These options make spi-nor clear BP at probe, and boards rely on that. */
static bool mx25_kernel_clears_bp(const struct mx25_chip *chip)
{
	return IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE) ||
	       (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE_ON_VOLATILE) &&
		mx25_has(chip, MX25_VOLATILE_STATUS));
}

/**
 * mx25_apply_policy() - lock and unlock what the board declares
 * @chip: the chip
 *
 * On entry, the lock bitmap holds the protection that probe found. The hardware is written
 * once, at the end, so mxicy,locked-ranges are never unprotected in between. Nothing is
 * written if the chip's protection is already right.
 *
 * Context: The device's lock is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_apply_policy(struct mx25_chip *chip)
{
	const struct mx25_board *board = &chip->board;
	const struct mx25_lock_change no_change = {};
	unsigned long *locked = chip->locks.locked;
	unsigned int i;
	bool refused;
	int ret;

	if (mx25_kernel_clears_bp(chip) && !mx25_has_individual_locks(chip))
		mx25_assign_sectors(locked, mx25_whole_chip(chip), false);
	for (i = 0; i < board->locked.count; i++)
		mx25_assign_sectors(locked, board->locked.ranges[i], true);
	for (i = 0; i < board->never_lock.count; i++)
		if (!mx25_would_expose(chip, board->never_lock.ranges[i]))
			mx25_assign_sectors(locked, board->never_lock.ranges[i], false);
	bitmap_or(locked, locked, chip->locks.solid, mx25_sector(chip->part->size));

	/* A refusal has been logged. The chip is still worth reading, so probe goes on. */
	ret = mx25_write_hardware_locks(chip, &no_change, &refused);

	return refused ? 0 : ret;
}

static bool mx25_stays_locked(const struct mx25_chip *chip, u32 addr)
{
	return mx25_declared_locked(chip, addr) || mx25_any_solid(chip, mx25_sector_at(addr));
}

/**
 * mx25_power_up_unlock() - unlock a partition at probe, except for declared ranges and SPBs
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's lock is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_power_up_unlock(struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range run, all = mx25_whole_sectors(range);
	int ret = 0;

	for (run.start = all.start; !ret && run.start < all.end;
	     run.start = run.end + MX25_SECTOR_SIZE) {
		run.end = run.start;
		while (run.end < all.end && !mx25_stays_locked(chip, run.end))
			run.end += MX25_SECTOR_SIZE;
		if (run.end > run.start)
			ret = mx25_remove_locks(chip, run);
	}

	/* No user has asked for this unlock, so none needs to be able to undo it. */
	mx25_forget_unlocks(chip);

	return ret;
}
