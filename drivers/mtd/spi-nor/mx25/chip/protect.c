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
#include <linux/minmax.h>

#include "protect.h"

static const struct mx25_lock_scheme *mx25_scheme(const struct mx25_chip *chip)
{
	return mx25_individual_locks(chip) ? &mx25_individual_lock : &mx25_block_protect;
}

bool mx25_hardware_locks(const struct mx25_chip *chip, u32 addr)
{
	return mx25_scheme(chip)->locks(chip, addr);
}

struct mx25_range mx25_lock_unit(const struct mx25_chip *chip, u32 addr)
{
	return mx25_scheme(chip)->unit(chip, addr);
}

/* Widen @range, which may be empty, to take in @more. */
static void mx25_range_extend(struct mx25_range *range, struct mx25_range more)
{
	if (range->start < range->end) {
		more.start = min(more.start, range->start);
		more.end = max(more.end, range->end);
	}
	*range = more;
}

static void mx25_range_add_sector(struct mx25_range *range, u32 addr)
{
	mx25_range_extend(range, (struct mx25_range) { addr, addr + MX25_SECTOR_SIZE });
}

static bool mx25_can_lock(const struct mx25_chip *chip, struct mx25_range range,
			  const struct mx25_lock_change *change)
{
	u32 addr;

	for (addr = change->range.start; addr < change->range.end; addr += MX25_SECTOR_SIZE) {
		if (test_bit(mx25_sector(addr), chip->locked) ||
		    test_bit(mx25_sector(addr), chip->unlocked))
			continue;
		if (addr < range.start || addr + MX25_SECTOR_SIZE > range.end ||
		    !mx25_would_be_locked(chip, change, mx25_lock_unit(chip, addr)))
			return false;
	}

	return true;
}

static void mx25_explain_refusal(const struct mx25_chip *chip, struct mx25_range range)
{
	bool from_bottom = chip->config & MX25_CR_TB;
	struct mx25_range unit, smaller = {}, larger = {};
	const char *obstacle = "";
	char alternative[32] = "";
	u32 addr;

	for (addr = mx25_whole_sectors(range).start; addr < range.end; addr += MX25_SECTOR_SIZE) {
		unit = mx25_lock_unit(chip, addr);
		mx25_range_extend(&larger, unit);
		if (unit.start >= range.start && unit.end <= range.end)
			mx25_range_extend(&smaller, unit);
	}
	if (smaller.end)
		snprintf(alternative, sizeof(alternative), "0x%06x-0x%06x or ",
			 smaller.start, smaller.end - 1);

	if (mx25_has(chip, MX25_HAS_TB) && !mx25_individual_locks(chip)) {
		if (from_bottom && range.start && range.end == chip->part->size)
			obstacle = ", as TB is set and protects from the bottom for good";
		else if (!from_bottom && !range.start && range.end < chip->part->size)
			obstacle = ", as TB protects from the top (see mx25/protect_from)";
	}

	dev_warn_ratelimited(chip->dev, "cannot lock 0x%06x-0x%06x%s; %s0x%06x-0x%06x would work\n",
			     range.start, range.end - 1, obstacle, alternative,
			     larger.start, larger.end - 1);
}

/* The span of the sectors in @within that the map has and the hardware has not. */
static struct mx25_range mx25_held_by_driver(const struct mx25_chip *chip,
					     struct mx25_range within)
{
	struct mx25_range held = {};
	u32 addr;

	for (addr = within.start; addr < within.end; addr += MX25_SECTOR_SIZE)
		if (test_bit(mx25_sector(addr), chip->locked) && !mx25_hardware_locks(chip, addr))
			mx25_range_add_sector(&held, addr);

	return held;
}

static void mx25_warn_held_by_driver(const struct mx25_chip *chip, struct mx25_range within)
{
	struct mx25_range held = mx25_held_by_driver(chip, within);

	if (held.end)
		dev_warn_ratelimited(chip->dev,
				     "locks in 0x%06x-0x%06x have no hardware protection: the driver alone holds them, until reboot or unbind\n",
				     held.start, held.end - 1);
}

static void mx25_add_hardware_locks(struct mx25_chip *chip)
{
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE)
		if (mx25_hardware_locks(chip, addr))
			__set_bit(mx25_sector(addr), chip->locked);
}

/* Whatever the hardware refuses to open is locked, and the map must say so. */
static int mx25_apply(struct mx25_chip *chip, const struct mx25_lock_change *change)
{
	int ret = mx25_scheme(chip)->apply(chip, change);

	if (ret > 0)
		mx25_add_hardware_locks(chip);

	return ret;
}

/**
 * mx25_lock() - add a range to the map, and set the hardware to match
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -EINVAL if the chip cannot express it, -EPERM if it is frozen, or another errno.
 */
int mx25_lock(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_change change = { mx25_whole_sectors(range), true };
	int ret;

	if (!mx25_can_lock(chip, range, &change)) {
		mx25_explain_refusal(chip, range);
		return -EINVAL;
	}

	ret = mx25_apply(chip, &change);
	if (ret)
		return mx25_refusal_errno(ret);

	bitmap_set(chip->locked, mx25_sector(change.range.start),
		   mx25_sector(change.range.end - change.range.start));
	mx25_warn_held_by_driver(chip, change.range);
	return 0;
}

/* The span of the hardware's protection that has to go if @range is to open. */
static struct mx25_range mx25_must_open(const struct mx25_chip *chip,
					const struct mx25_lock_change *change)
{
	struct mx25_range opened = {};
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE)
		if (mx25_hardware_locks(chip, addr) &&
		    mx25_overlap(mx25_lock_unit(chip, addr), change->range))
			mx25_range_add_sector(&opened, addr);

	return opened;
}

/* Returns 0, an enum mx25_refusal or an errno. */
static int mx25_remove_locks(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_change change = { mx25_whole_sectors(range), false };
	struct mx25_range opened;
	u32 addr;
	int ret;

	if (!mx25_any_locked(chip, range))
		return 0;

	opened = mx25_must_open(chip, &change);
	ret = mx25_apply(chip, &change);
	if (ret)
		return ret;

	for (addr = change.range.start; addr < change.range.end; addr += MX25_SECTOR_SIZE)
		if (__test_and_clear_bit(mx25_sector(addr), chip->locked))
			__set_bit(mx25_sector(addr), chip->unlocked);
	mx25_warn_held_by_driver(chip, opened);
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
	return mx25_refusal_errno(mx25_remove_locks(chip, range));
}

/**
 * mx25_clear_bp() - unlock everything at probe
 * @chip: the chip
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, also if the chip refuses, as it is still worth reading; or an errno.
 */
int mx25_clear_bp(struct mx25_chip *chip)
{
	int ret = mx25_remove_locks(chip, mx25_whole_chip(chip));

	mx25_forget_unlocks(chip);

	return min(ret, 0);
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
bool mx25_locks_were_reset(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_scheme *scheme = mx25_scheme(chip);

	return scheme->was_reset && scheme->was_reset(chip, range);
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
	int ret;

	/* Power-up sets every individual lock, but no BP bit: somebody meant those. */
	if (mx25_individual_locks(chip))
		ret = mx25_protect_read(chip);
	else
		ret = mx25_adopt_hardware_locks(chip);
	if (ret)
		return ret;

	/* Said this way, it takes one gang command. */
	if (!mx25_any_locked(chip, mx25_whole_chip(chip)))
		change.range = mx25_whole_chip(chip);

	ret = mx25_apply(chip, &change);
	if (ret < 0)
		return ret;

	if (ret)
		mx25_warn_held_by_driver(chip, mx25_whole_chip(chip));
	return 0;
}
