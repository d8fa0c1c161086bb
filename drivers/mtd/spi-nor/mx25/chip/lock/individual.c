// SPDX-License-Identifier: GPL-2.0
/*
 * Protection with WPSEL=1: a volatile lock for each sector of the first and
 * last block, and for each block between them.
 */

#include <linux/bitmap.h>

#include "lock.h"

#define MX25_SECTORS_PER_BLOCK	(MX25_BLOCK_SIZE / MX25_SECTOR_SIZE)
/* One wrong answer spoils the comparison of two pairs. */
#define MX25_MAX_PASSES		4

static struct mx25_range mx25_unit_at(const struct mx25_chip *chip, u32 addr)
{
	bool at_an_end = addr < MX25_BLOCK_SIZE || addr >= chip->part->size - MX25_BLOCK_SIZE;
	u32 size = at_an_end ? MX25_SECTOR_SIZE : MX25_BLOCK_SIZE;

	return (struct mx25_range) { round_down(addr, size), round_down(addr, size) + size };
}

/* Units are numbered in order of address. */
static unsigned int mx25_unit_number(const struct mx25_chip *chip, u32 addr)
{
	u32 last_block = chip->part->size - MX25_BLOCK_SIZE;

	if (addr < MX25_BLOCK_SIZE)
		return addr / MX25_SECTOR_SIZE;

	return MX25_SECTORS_PER_BLOCK - 1 + addr / MX25_BLOCK_SIZE +
	       (addr >= last_block ? (addr - last_block) / MX25_SECTOR_SIZE : 0);
}

static bool mx25_unit_locks(const struct mx25_chip *chip, u32 addr)
{
	return test_bit(mx25_unit_number(chip, addr), chip->unit_locks);
}

static int mx25_read_unit(struct mx25_chip *chip, u32 addr)
{
	bool locked;
	int ret;

	ret = mx25_read_lock_bit(chip, addr, &locked);
	if (ret)
		return ret;

	__assign_bit(mx25_unit_number(chip, addr), chip->unit_locks, locked);
	return 0;
}

static int mx25_read_each_unit(struct mx25_chip *chip)
{
	u32 addr;
	int ret;

	for (addr = 0; addr < chip->part->size; addr = mx25_unit_at(chip, addr).end) {
		ret = mx25_read_unit(chip, addr);
		if (ret)
			return ret;
	}

	return mx25_check_id(chip);
}

/* Either answer is also a dead bus's, so read until two passes agree. */
static int mx25_read_units(struct mx25_chip *chip)
{
	DECLARE_BITMAP(earlier, MX25_MAX_LOCK_UNITS);
	int pass, ret;

	for (pass = 0; pass < MX25_MAX_PASSES; pass++) {
		bitmap_copy(earlier, chip->unit_locks, MX25_MAX_LOCK_UNITS);
		ret = mx25_read_each_unit(chip);
		if (ret)
			return ret;
		if (pass && bitmap_equal(earlier, chip->unit_locks, MX25_MAX_LOCK_UNITS))
			return 0;
	}

	dev_err_ratelimited(chip->dev, "the locks read differently each time: check the wiring and the clock\n");
	return MX25_SETTINGS_LOST;
}

/* A reset sets every lock. Any open one shows that, but those in @range must be right. */
static int mx25_check_open_units(struct mx25_chip *chip, struct mx25_range range)
{
	bool asked = false;
	u32 addr;
	int ret;

	for (addr = 0; addr < chip->part->size; addr = mx25_unit_at(chip, addr).end) {
		if (mx25_unit_locks(chip, addr) ||
		    (asked && !mx25_overlap(mx25_unit_at(chip, addr), range)))
			continue;
		ret = mx25_check_still_unlocked(chip, addr);
		if (ret)
			return ret;
		asked = true;
	}

	return 0;
}

/* Return the first unit from @addr on whose lock must change, or the chip's size. */
static u32 mx25_next_wrong_unit(const struct mx25_chip *chip,
				const struct mx25_lock_change *change, u32 addr)
{
	while (addr < chip->part->size &&
	       mx25_unit_locks(chip, addr) ==
	       mx25_would_be_locked(chip, change, mx25_unit_at(chip, addr)))
		addr = mx25_unit_at(chip, addr).end;

	return addr;
}

static int mx25_set_all_units(struct mx25_chip *chip, bool lock)
{
	struct spi_mem_op op = MX25_COMMAND_OP(lock ? MX25_GBLK : MX25_GBULK);
	int ret;

	ret = mx25_op_run(chip, MX25_OP_LOCK, &op);
	if (ret)
		return ret;

	return mx25_read_units(chip);
}

static int mx25_set_wrong_units(struct mx25_chip *chip, const struct mx25_lock_change *change)
{
	u32 addr = 0;
	int ret;

	while ((addr = mx25_next_wrong_unit(chip, change, addr)) < chip->part->size) {
		u8 opcode = mx25_unit_locks(chip, addr) ? MX25_SBULK : MX25_SBLK;
		struct spi_mem_op op = MX25_ADDRESS_OP(opcode, addr);

		ret = mx25_op_run(chip, MX25_OP_LOCK, &op);
		if (ret)
			return ret;

		ret = mx25_read_unit(chip, addr);
		if (ret)
			return ret;
		addr = mx25_unit_at(chip, addr).end;
	}

	return mx25_check_id(chip);
}

static int mx25_units_apply(struct mx25_chip *chip, const struct mx25_lock_change *change,
			    bool *refused)
{
	bool were_stale = chip->copies_stale;
	int ret, tries = MX25_SEND_TRIES;
	u32 addr, size = chip->part->size;

	chip->copies_stale = true;
	while ((addr = mx25_next_wrong_unit(chip, change, 0)) < size && tries--) {
		if (change->range.end - change->range.start == size)
			ret = mx25_set_all_units(chip, change->lock);
		else
			ret = mx25_set_wrong_units(chip, change);
		if (ret)
			return ret;
	}

	chip->copies_stale = were_stale;
	if (addr == size)
		return 0;

	dev_err_ratelimited(chip->dev, "the lock at %#x did not change\n", addr);
	*refused = true;
	return -EIO;
}

const struct mx25_lock_scheme mx25_individual_lock = {
	.unit = mx25_unit_at,
	.locks = mx25_unit_locks,
	.read = mx25_read_units,
	.check = mx25_check_open_units,
	.apply = mx25_units_apply,
};
