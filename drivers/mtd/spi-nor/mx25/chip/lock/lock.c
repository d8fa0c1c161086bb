// SPDX-License-Identifier: GPL-2.0
/*
 * The map of sectors that are meant to be locked. The hardware is set to the
 * largest part of it that it can express, and never to more.
 *
 * Clients lock what they have just written whether or not it was locked, so a
 * lock must never grow. They unlock one erase block at a time, so an unlock
 * must never be refused.
 */

#include <linux/bitmap.h>

#include "lock.h"

static bool mx25_can_lock(const struct mx25_chip *chip, struct mx25_range range,
			  const struct mx25_lock_change *change)
{
	u32 addr;

	if (mx25_list_overlaps(&chip->board.never_lock, change->range))
		return false;

	for (addr = change->range.start; addr < change->range.end; addr += MX25_SECTOR_SIZE) {
		if (test_bit(mx25_sector(addr), chip->locked) ||
		    test_bit(mx25_sector(addr), chip->unlocked) || mx25_policy_locks(chip, addr))
			continue;
		if (addr < range.start || addr + MX25_SECTOR_SIZE > range.end ||
		    !mx25_would_be_locked(chip, change, mx25_lock_unit(chip, addr)))
			return false;
	}

	return true;
}

static void mx25_add_hardware_locks(struct mx25_chip *chip)
{
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE)
		if (mx25_hardware_locks(chip, addr))
			__set_bit(mx25_sector(addr), chip->locked);
}

/* Whatever the hardware refuses to open is locked, and the map must say so. */
int mx25_apply(struct mx25_chip *chip, const struct mx25_lock_change *change, bool *refused)
{
	int ret;

	*refused = false;
	chip->known_bp = (struct mx25_range) {};
	ret = mx25_scheme(chip)->apply(chip, change, refused);
	if (*refused)
		mx25_add_hardware_locks(chip);
	if (!ret || *refused)
		chip->known_bp = mx25_bp_protected(chip);

	return ret;
}

/**
 * mx25_lock() - add a range to the map, and set the hardware to match
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -EINVAL if the chip cannot express it or the board forbids it,
 *	-EPERM if it is frozen, or another errno.
 */
int mx25_lock(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_change change = { mx25_whole_sectors(range), true };
	bool refused;
	int ret;

	if (!mx25_can_lock(chip, range, &change)) {
		mx25_explain_refusal(chip, range);
		return -EINVAL;
	}

	ret = mx25_apply(chip, &change, &refused);
	if (ret)
		return ret;

	bitmap_set(chip->locked, mx25_sector(change.range.start),
		   mx25_sector(change.range.end - change.range.start));
	mx25_warn_held_by_driver(chip, change.range);
	return 0;
}

/* The span of the hardware's protection that has to go if @range is to open. */
static struct mx25_range mx25_must_open(const struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range opened = {};
	u32 addr;

	if (!mx25_any_locked(chip, range))
		return opened;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE)
		if (mx25_hardware_locks(chip, addr) &&
		    mx25_overlap(mx25_lock_unit(chip, addr), range))
			mx25_range_extend(&opened, mx25_sector_at(addr));

	return opened;
}

/* Tell whether @range holds the whole map, and all that earlier unlocks took out of it. */
static bool mx25_covers_the_map(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned int sector;

	for_each_set_bit(sector, chip->unlocked, mx25_sector(chip->part->size))
		if (!mx25_overlap(range, mx25_sector_at(sector * MX25_SECTOR_SIZE)))
			return false;

	return !mx25_any_locked(chip, (struct mx25_range) { 0, range.start }) &&
	       !mx25_any_locked(chip, (struct mx25_range) { range.end, chip->part->size });
}

/* Returns 0, an enum mx25_refusal or an errno. */
int mx25_remove_locks(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_change change = { mx25_whole_sectors(range), false };
	bool refused;
	u32 addr;
	int ret;

	if (!mx25_any_locked(chip, range))
		return 0;

	ret = mx25_apply(chip, &change, &refused);
	if (ret)
		return ret;

	for (addr = change.range.start; addr < change.range.end; addr += MX25_SECTOR_SIZE)
		if (__test_and_clear_bit(mx25_sector(addr), chip->locked))
			__set_bit(mx25_sector(addr), chip->unlocked);

	return 0;
}

/**
 * mx25_unlock() - take a range out of the map, and set the hardware to match
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -EPERM if the chip is frozen, or another errno.
 */
int mx25_unlock(struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range opened = mx25_must_open(chip, mx25_whole_sectors(range));
	int ret;

	ret = mx25_remove_locks(chip, range);
	if (ret)
		return ret;

	/* A caller who unlocks piece by piece may lock again in the same way. */
	if (mx25_covers_the_map(chip, mx25_whole_sectors(range)))
		mx25_forget_unlocks(chip);

	mx25_warn_held_by_driver(chip, opened);
	return 0;
}

static int mx25_protect_read(struct mx25_chip *chip)
{
	const struct mx25_lock_scheme *scheme = mx25_scheme(chip);

	return scheme->read ? scheme->read(chip) : 0;
}

/**
 * mx25_adopt_hardware_locks() - add to the map whatever the hardware protects
 * @chip: the chip
 *
 * Context: The device's lock is held, and the copies of the registers are fresh.
 * Return: 0 or an errno.
 */
int mx25_adopt_hardware_locks(struct mx25_chip *chip)
{
	int ret;

	ret = mx25_protect_read(chip);
	if (ret)
		return ret;

	mx25_add_hardware_locks(chip);
	return 0;
}

/* Tell whether locks that the registers do not show have been lost, in @range or at all. */
int mx25_check_locks(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_scheme *scheme = mx25_scheme(chip);

	return scheme->check ? scheme->check(chip, range) : 0;
}

/*
 * No loss of power clears BP bits that are non-volatile, so another bus master has. What it
 * has opened leaves the map, unless the board declares it locked.
 */
static void mx25_adopt_foreign_unlock(struct mx25_chip *chip)
{
	bool opened = false;
	u32 addr;

	if (mx25_has(chip, MX25_VOLATILE_STATUS) || mx25_has_individual_locks(chip))
		return;

	for (addr = chip->known_bp.start; addr < chip->known_bp.end; addr += MX25_SECTOR_SIZE) {
		if (mx25_hardware_locks(chip, addr))
			continue;

		opened = true;
		if (!mx25_policy_locks(chip, addr))
			__clear_bit(mx25_sector(addr), chip->locked);
	}

	if (opened)
		dev_warn_ratelimited(chip->dev, "another bus master has made the BP range smaller\n");
}

/**
 * mx25_reapply_locks() - set the hardware from the map
 * @chip: the chip
 *
 * If the chip refuses, the driver goes on guarding the map by itself.
 *
 * Context: The device's lock is held, and the copies of the registers are fresh.
 * Return: 0 or an errno.
 */
int mx25_reapply_locks(struct mx25_chip *chip)
{
	struct mx25_lock_change change = {};
	bool refused;
	int ret;

	mx25_adopt_foreign_unlock(chip);

	/* Power-up sets every individual lock, but no BP bit: somebody meant those. */
	if (mx25_has_individual_locks(chip))
		ret = mx25_protect_read(chip);
	else
		ret = mx25_adopt_hardware_locks(chip);
	if (ret)
		return ret;

	/* Said this way, it takes one gang command. */
	if (!mx25_any_locked(chip, mx25_whole_chip(chip)))
		change.range = mx25_whole_chip(chip);

	ret = mx25_apply(chip, &change, &refused);
	if (!refused)
		return ret;

	mx25_warn_held_by_driver(chip, mx25_whole_chip(chip));
	return 0;
}
