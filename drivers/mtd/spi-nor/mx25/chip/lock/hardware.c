// SPDX-License-Identifier: GPL-2.0
/* The hardware's protection, whichever scheme the chip uses. */

#include <linux/bitmap.h>

#include "../chip.h"

const struct mx25_lock_scheme *mx25_scheme(const struct mx25_chip *chip)
{
	return mx25_has_individual_locks(chip) ? &mx25_individual_locks : &mx25_block_protect;
}

/* This goes by the cached state. */
bool mx25_hardware_protects(const struct mx25_chip *chip, u32 addr)
{
	return mx25_scheme(chip)->protects(chip, addr);
}

/* Volatile BP bits may protect the whole chip at power-up. Any other value was set on purpose. */
bool mx25_may_be_power_up_lock(const struct mx25_chip *chip)
{
	return mx25_has(chip, MX25_VOLATILE_STATUS) &&
	       mx25_same_range(mx25_bp_protected(chip), mx25_whole_chip(chip));
}

/* Cache any lock state that is outside the registers. The cached registers must be up to date. */
int mx25_read_hardware_locks(struct mx25_chip *chip)
{
	const struct mx25_lock_scheme *scheme = mx25_scheme(chip);
	bool refused;

	return scheme->read ? scheme->read(chip) : mx25_learn_bp_table(chip, NULL, &refused);
}

/*
 * Returns MX25_SETTINGS_LOST if an individual lock in @range has been set unexpectedly, or if a
 * reset has set all of them.
 */
int mx25_check_hardware_locks(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_scheme *scheme = mx25_scheme(chip);

	return scheme->check ? scheme->check(chip, range) : 0;
}

/* Add whatever the hardware protects to the lock bitmap. */
void mx25_adopt_hardware_locks(struct mx25_chip *chip)
{
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE)
		if (mx25_hardware_protects(chip, addr))
			__set_bit(mx25_sector(addr), chip->locks.locked);
}

/**
 * mx25_write_hardware_locks() - set the hardware from the lock bitmap and a change to it
 * @chip: the chip
 * @change: is entered in the lock bitmap by the caller, if this succeeds
 * @refused: is set if this has failed although the chip and the bus work
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EPERM if SRWD and WP# freeze the status register, or another errno.
 */
int mx25_write_hardware_locks(struct mx25_chip *chip, const struct mx25_lock_change *change,
			      bool *refused)
{
	struct mx25_locks *locks = &chip->locks;
	int ret;

	ret = mx25_learn_bp_table(chip, change, refused);
	locks->stale = true;
	locks->written_bp = (struct mx25_range) {};
	if (!ret)
		ret = mx25_scheme(chip)->write(chip, change, refused);
	if (ret && !*refused)
		return ret;

	/* What the hardware refuses to unprotect cannot be written, so it counts as locked. */
	if (*refused)
		mx25_adopt_hardware_locks(chip);
	locks->written_bp = mx25_bp_protected(chip);
	locks->asking = false;
	locks->stale = false;

	return ret;
}
