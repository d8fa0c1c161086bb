// SPDX-License-Identifier: GPL-2.0
/*
 * Locking and unlocking.
 *
 * Clients lock what they have just written, whether or not it was locked before, so a lock
 * must never cover more than was asked. They unlock one erase block at a time, so an unlock
 * must never be refused for its range.
 */

#include <linux/bitmap.h>

#include "../chip.h"

/* @change is @range, widened to whole sectors. */
static bool mx25_can_lock(const struct mx25_chip *chip, struct mx25_range range,
			  const struct mx25_lock_change *change)
{
	struct mx25_range needed = {};
	u32 addr;

	if (mx25_list_overlaps(&chip->board.never_lock, change->range))
		return false;

	for (addr = change->range.start; addr < change->range.end; addr += MX25_SECTOR_SIZE) {
		if (test_bit(mx25_sector(addr), chip->locks.locked) ||
		    test_bit(mx25_sector(addr), chip->locks.unlocked) ||
		    mx25_declared_locked(chip, addr))
			continue;
		if (addr < range.start || addr + MX25_SECTOR_SIZE > range.end)
			return false;
		mx25_range_extend(&needed, mx25_sector_at(addr));
	}
	if (!mx25_range_len(needed))
		return true;

	/* A new lock must not take the BP range away from an earlier one. */
	mx25_range_extend(&needed, mx25_bp_protected(chip));

	return mx25_scheme(chip)->would_protect(chip, change, needed);
}

/**
 * mx25_lock() - add a range to the lock bitmap, and set the hardware to match
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EINVAL if the chip cannot protect exactly this range, the board forbids it or the
 *	lock only brackets a write, -EPERM if SRWD and WP# freeze the status register, or another
 *	errno.
 */
int mx25_lock(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_change change = { mx25_whole_sectors(range), true };
	struct mx25_range affected = change.range, old_bp = mx25_bp_protected(chip);
	bool refused;
	int ret;

	if (mx25_close_bracket(chip, range) && !mx25_all_declared(chip, range)) {
		mx25_explain_bracket(chip, range);
		return -EINVAL;
	}

	ret = mx25_learn_bp_table(chip, &change, &refused);
	if (ret)
		return ret;

	if (!mx25_can_lock(chip, range, &change)) {
		mx25_explain_refusal(chip, range);
		return -EINVAL;
	}

	ret = mx25_write_hardware_locks(chip, &change, &refused);
	if (ret)
		return ret;

	mx25_assign_sectors(chip->locks.locked, change.range, true);
	/* Relocking may have moved the BP range to the other end. */
	if (!mx25_contains(mx25_bp_protected(chip), old_bp))
		mx25_range_extend(&affected, old_bp);
	mx25_warn_of_software_locks(chip, affected);
	return 0;
}

/* Return the span that may lose its hardware protection if @range is unlocked. */
static struct mx25_range mx25_span_opened_by(const struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range within, around, opened = mx25_bp_protected(chip);
	u32 addr;

	if (!mx25_has_individual_locks(chip))
		return opened;

	mx25_individual_locks.nearest(chip, range, &within, &around);
	for (addr = around.start; addr < around.end; addr += MX25_SECTOR_SIZE)
		if (mx25_hardware_protects(chip, addr))
			mx25_range_extend(&opened, mx25_sector_at(addr));

	return opened;
}

/* Tell whether @range holds every locked sector, and every sector that users have unlocked. */
static bool mx25_covers_all_locks(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned int sector;

	for_each_set_bit(sector, chip->locks.unlocked, mx25_sector(chip->part->size))
		if (!mx25_overlap(range, mx25_sector_at(sector * MX25_SECTOR_SIZE)))
			return false;

	return !mx25_any_locked(chip, (struct mx25_range) { 0, range.start }) &&
	       !mx25_any_locked(chip, (struct mx25_range) { range.end, chip->part->size });
}

/* This is mx25_unlock() without its warning. */
int mx25_remove_locks(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_lock_change change = { mx25_whole_sectors(range), false };
	bool refused;
	u32 addr;
	int ret;

	if (!mx25_any_locked(chip, range))
		return 0;

	ret = mx25_write_hardware_locks(chip, &change, &refused);
	if (ret)
		return ret;

	for (addr = change.range.start; addr < change.range.end; addr += MX25_SECTOR_SIZE)
		if (__test_and_clear_bit(mx25_sector(addr), chip->locks.locked))
			__set_bit(mx25_sector(addr), chip->locks.unlocked);

	return 0;
}

/**
 * mx25_unlock() - take a range out of the lock bitmap, and set the hardware to match
 * @chip: the chip
 * @range: the bytes concerned
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EPERM if SRWD and WP# freeze the status register or an SPB protects part of
 *	the range, or another errno.
 */
int mx25_unlock(struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range opened = mx25_span_opened_by(chip, mx25_whole_sectors(range));
	int ret;

	if (mx25_any_solid(chip, range)) {
		dev_err_ratelimited(chip->dev, "cannot unlock 0x%06x-0x%06x: a non-volatile lock bit (SPB) protects part of it\n",
				    range.start, range.end - 1);
		return -EPERM;
	}

	mx25_open_bracket(chip, range);
	ret = mx25_remove_locks(chip, range);
	if (ret)
		return ret;

	/*
	 * Remember the unlocked sectors only after a partial unlock, whose caller may need to
	 * lock them again piece by piece.
	 */
	if (mx25_covers_all_locks(chip, mx25_whole_sectors(range)))
		mx25_forget_unlocks(chip);

	mx25_warn_of_software_locks(chip, opened);
	return 0;
}
