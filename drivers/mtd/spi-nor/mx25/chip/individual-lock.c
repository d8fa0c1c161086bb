// SPDX-License-Identifier: GPL-2.0
/*
 * Protection with WPSEL=1: a volatile lock for each sector of the first and
 * last block, and for each block between them.
 */

#include <linux/bitmap.h>

#include "protect.h"

#define MX25_SECTORS_PER_BLOCK	(MX25_BLOCK_SIZE / MX25_SECTOR_SIZE)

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

/* The datasheets speak of one bit, Macronix's models answer FFh. */
static int mx25_read_unit(struct mx25_chip *chip, u32 addr)
{
	struct spi_mem_op op = MX25_RDBLOCK_OP(addr, chip->bounce);
	int ret = mx25_exec(chip, &op);

	if (!ret)
		__assign_bit(mx25_unit_number(chip, addr), chip->unit_locks, chip->bounce[0]);

	return ret;
}

static int mx25_read_units(struct mx25_chip *chip)
{
	u32 addr;
	int ret;

	for (addr = 0; addr < chip->part->size; addr = mx25_unit_at(chip, addr).end) {
		ret = mx25_read_unit(chip, addr);
		if (ret)
			return ret;
	}

	return mx25_check_present(chip);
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

	ret = mx25_op_run(chip, MX25_OP_LOCK, &op, NULL);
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

		ret = mx25_op_run(chip, MX25_OP_LOCK, &op, NULL);
		if (ret)
			return ret;

		ret = mx25_read_unit(chip, addr);
		if (ret)
			return ret;
		addr = mx25_unit_at(chip, addr).end;
	}

	return mx25_check_present(chip);
}

static int mx25_units_apply(struct mx25_chip *chip, const struct mx25_lock_change *change)
{
	bool were_stale = chip->copies_stale;
	u32 size = chip->part->size;
	u32 addr;
	int ret;

	if (mx25_next_wrong_unit(chip, change, 0) == size)
		return 0;

	chip->copies_stale = true;
	if (change->range.end - change->range.start == size)
		ret = mx25_set_all_units(chip, change->lock);
	else
		ret = mx25_set_wrong_units(chip, change);
	if (ret)
		return ret;

	addr = mx25_next_wrong_unit(chip, change, 0);
	if (addr == size) {
		chip->copies_stale = were_stale;
		return 0;
	}

	/* The copies stay in doubt, so that the map takes in what is still locked. */
	dev_err_ratelimited(chip->dev, "the lock at %#x did not change\n", addr);
	return MX25_NOT_TAKEN;
}

const struct mx25_lock_scheme mx25_individual_lock = {
	.unit = mx25_unit_at,
	.locks = mx25_unit_locks,
	.read = mx25_read_units,
	.apply = mx25_units_apply,
};
