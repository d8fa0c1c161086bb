// SPDX-License-Identifier: GPL-2.0
/* Making the lock bitmap and the hardware agree, at probe and after a loss of settings. */

#include <linux/bitmap.h>

#include "../chip.h"

/**
 * mx25_locks_init() - fill the lock bitmap with what the chip protects
 * @chip: the chip
 *
 * The caller must call mx25_locks_exit() even if this fails.
 *
 * Context: The device's mutex is held, and the cached registers are fresh.
 * Return: 0 or an errno.
 */
int mx25_locks_init(struct mx25_chip *chip)
{
	unsigned int sectors = mx25_sector(chip->part->size);
	struct mx25_locks *locks = &chip->locks;
	int ret;

	locks->locked = bitmap_zalloc(sectors, GFP_KERNEL);
	locks->unlocked = bitmap_zalloc(sectors, GFP_KERNEL);
	locks->individual = bitmap_zalloc(sectors, GFP_KERNEL);
	locks->solid = bitmap_zalloc(sectors, GFP_KERNEL);
	if (!locks->locked || !locks->unlocked || !locks->individual || !locks->solid)
		return -ENOMEM;

	if (!mx25_part_is_ambiguous(chip->part))
		locks->bp = &chip->part->bp;
	ratelimit_state_init(&locks->refusals, DEFAULT_RATELIMIT_INTERVAL, 1);
	ratelimit_set_flags(&locks->refusals, RATELIMIT_MSG_ON_RELEASE);

	if (mx25_has_individual_locks(chip)) {
		ret = mx25_require_commands(chip, chip->part->flags &
					    (MX25_HAS_WPSEL | MX25_HAS_SBLK | MX25_HAS_DPB));
		if (ret)
			return ret;
	}

	ret = mx25_read_hardware_locks(chip);
	if (ret)
		return ret;

	mx25_adopt_hardware_locks(chip);
	locks->found_bp = mx25_bp_protected(chip);
	return 0;
}

void mx25_locks_exit(struct mx25_chip *chip)
{
	bitmap_free(chip->locks.solid);
	bitmap_free(chip->locks.individual);
	bitmap_free(chip->locks.unlocked);
	bitmap_free(chip->locks.locked);
}

/*
 * A loss of power does not clear non-volatile BP bits, so if the BP range has shrunk, another
 * bus master has changed it. The sectors that lost their protection count as unlocked, unless
 * they are in mxicy,locked-ranges.
 */
static void mx25_adopt_foreign_unlock(struct mx25_chip *chip)
{
	struct mx25_range written = chip->locks.written_bp;
	bool opened = false;
	u32 addr;

	for (addr = written.start; addr < written.end; addr += MX25_SECTOR_SIZE) {
		if (mx25_hardware_protects(chip, addr))
			continue;

		opened = true;
		if (!mx25_declared_locked(chip, addr))
			__clear_bit(mx25_sector(addr), chip->locks.locked);
	}

	if (opened)
		dev_warn_ratelimited(chip->dev, "another bus master has made the BP range smaller\n");
}

/**
 * mx25_reapply_locks() - set the hardware from the lock bitmap
 * @chip: the chip
 *
 * If the chip refuses, the locks are software-only.
 *
 * Context: The device's mutex is held, and the cached registers are fresh.
 * Return: 0 or an errno.
 */
int mx25_reapply_locks(struct mx25_chip *chip)
{
	struct mx25_lock_change change = {};
	bool refused;
	int ret;

	chip->locks.stale = true;
	ret = mx25_read_hardware_locks(chip);
	if (ret)
		return ret;

	/*
	 * Power-up sets every individual lock, and may set volatile BP bits, so those are not
	 * adopted. Any other protection was set on purpose, and is added to the lock bitmap.
	 */
	if (mx25_has_individual_locks(chip)) {
		bitmap_or(chip->locks.locked, chip->locks.locked, chip->locks.solid,
			  mx25_sector(chip->part->size));
	} else if (!chip->locks.asking && !mx25_may_be_power_up_lock(chip)) {
		if (!mx25_has(chip, MX25_VOLATILE_STATUS))
			mx25_adopt_foreign_unlock(chip);
		mx25_adopt_hardware_locks(chip);
	}

	/* Unlocking the whole chip takes one command, rather than one for each unit. */
	if (!mx25_any_locked(chip, mx25_whole_chip(chip)))
		change.range = mx25_whole_chip(chip);

	ret = mx25_write_hardware_locks(chip, &change, &refused);
	if (!refused)
		return ret;

	mx25_warn_of_software_locks(chip, mx25_whole_chip(chip));
	return 0;
}
