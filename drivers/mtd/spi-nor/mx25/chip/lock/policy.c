// SPDX-License-Identifier: GPL-2.0
/* The ranges that the board declares locked, or never to be locked. */

#include <linux/bitmap.h>

#include "../chip.h"

/* Tell whether @unlock would cost a declared sector its hardware protection. */
static bool mx25_would_expose(const struct mx25_chip *chip, const struct mx25_lock_change *unlock)
{
	const struct mx25_lock_scheme *scheme = mx25_scheme(chip);
	const struct mx25_lock_change no_change = {};
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE)
		if (mx25_declared_locked(chip, addr) && mx25_hardware_protects(chip, addr) &&
		    scheme->would_protect(chip, &no_change, mx25_sector_at(addr)) &&
		    !scheme->would_protect(chip, unlock, mx25_sector_at(addr)))
			return true;

	return false;
}

/* These options make spi-nor clear BP at probe, and boards rely on that. */
static bool mx25_kernel_clears_bp(const struct mx25_chip *chip)
{
	return IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE) ||
	       (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE_ON_VOLATILE) &&
		mx25_may_be_power_up_lock(chip));
}

static void mx25_add_declared(struct mx25_chip *chip)
{
	unsigned int i;

	for (i = 0; i < chip->board.locked.count; i++)
		mx25_assign_sectors(chip->locks.locked, chip->board.locked.ranges[i], true);
}

/* A refusal has been logged, and leaves a software-only lock. */
static int mx25_write_policy(struct mx25_chip *chip)
{
	const struct mx25_lock_change no_change = {};
	bool refused;
	int ret;

	ret = mx25_write_hardware_locks(chip, &no_change, &refused);

	return refused ? 0 : ret;
}

/**
 * mx25_apply_policy() - lock and unlock what the board declares
 * @chip: the chip
 *
 * On entry, the lock bitmap holds the protection that probe found. The hardware is written
 * once, at the end, so mxicy,locked-ranges are never unprotected in between. Nothing is
 * written if the chip's protection is already right.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_apply_policy(struct mx25_chip *chip)
{
	const struct mx25_range_list *never_lock = &chip->board.never_lock;
	unsigned long *locked = chip->locks.locked;
	struct mx25_lock_change unlock = {};
	unsigned int i;
	bool refused;
	int ret;

	if (mx25_kernel_clears_bp(chip) && !mx25_has_individual_locks(chip))
		mx25_assign_sectors(locked, mx25_whole_chip(chip), false);
	mx25_add_declared(chip);

	for (i = 0; i < never_lock->count; i++) {
		unlock.range = never_lock->ranges[i];
		ret = mx25_learn_bp_table(chip, &unlock, &refused);
		if (ret && !refused)
			return ret;

		if (!mx25_would_expose(chip, &unlock))
			mx25_assign_sectors(locked, unlock.range, false);
	}
	bitmap_or(locked, locked, chip->locks.solid, mx25_sector(chip->part->size));

	return mx25_write_policy(chip);
}

/**
 * mx25_lock_declared() - lock mxicy,locked-ranges again, which an updater may have left open
 * @chip: the chip
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_lock_declared(struct mx25_chip *chip)
{
	mx25_add_declared(chip);

	return mx25_write_policy(chip);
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
 * Context: The device's mutex is held, and the chip is ready.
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
