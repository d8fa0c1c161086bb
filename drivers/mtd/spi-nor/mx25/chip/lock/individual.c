// SPDX-License-Identifier: GPL-2.0
/*
 * Protection with WPSEL=1: a volatile lock for each sector of the first and
 * last block, and for each block between them. On the F parts each such unit also
 * has a non-volatile lock (SPB), which is only read.
 */

#include <linux/bitmap.h>

#include "../chip.h"

/* One wrong answer spoils the comparisons with both the previous pass and the next one. */
#define MX25_MAX_PASSES		4

static struct mx25_range mx25_unit_at(const struct mx25_chip *chip, u32 addr)
{
	bool at_an_end = addr < MX25_BLOCK_SIZE || addr >= chip->part->size - MX25_BLOCK_SIZE;
	u32 size = at_an_end ? MX25_SECTOR_SIZE : MX25_BLOCK_SIZE;

	return (struct mx25_range) { round_down(addr, size), round_down(addr, size) + size };
}

static struct mx25_range mx25_units_around(const struct mx25_chip *chip, struct mx25_range range)
{
	return (struct mx25_range) {
		mx25_unit_at(chip, range.start).start, mx25_unit_at(chip, range.end - 1).end
	};
}

static struct mx25_lockable mx25_lockable_units(const struct mx25_chip *chip, unsigned int index)
{
	u32 last_block = chip->part->size - MX25_BLOCK_SIZE;
	const struct mx25_lockable list[] = {
		{ { 0, MX25_BLOCK_SIZE }, MX25_SECTOR_SIZE },
		{ { MX25_BLOCK_SIZE, last_block }, MX25_BLOCK_SIZE },
		{ { last_block, chip->part->size }, MX25_SECTOR_SIZE },
	};

	return index < ARRAY_SIZE(list) ? list[index] : (struct mx25_lockable) {};
}

static void mx25_nearest_units(const struct mx25_chip *chip, struct mx25_range range,
			       struct mx25_range *smaller, struct mx25_range *larger)
{
	u32 addr;

	*smaller = (struct mx25_range) {};
	*larger = mx25_units_around(chip, range);
	for (addr = larger->start; addr < larger->end; addr = mx25_unit_at(chip, addr).end)
		if (mx25_contains(range, mx25_unit_at(chip, addr)))
			mx25_range_extend(smaller, mx25_unit_at(chip, addr));
}

static bool mx25_units_would_protect(const struct mx25_chip *chip,
				     const struct mx25_lock_change *change, struct mx25_range range)
{
	return mx25_would_be_locked(chip, change, mx25_units_around(chip, range));
}

/* This is the volatile lock alone. */
static bool mx25_unit_is_locked(const struct mx25_chip *chip, u32 addr)
{
	return test_bit(mx25_sector(addr), chip->locks.individual);
}

static bool mx25_unit_is_protected(const struct mx25_chip *chip, u32 addr)
{
	return mx25_unit_is_locked(chip, addr) || test_bit(mx25_sector(addr), chip->locks.solid);
}

static int mx25_read_unit(struct mx25_chip *chip, u32 addr)
{
	bool locked;
	int ret;

	ret = mx25_read_lock_bit(chip, addr, &locked);
	if (ret)
		return ret;

	mx25_assign_sectors(chip->locks.individual, mx25_unit_at(chip, addr), locked);
	return 0;
}

static int mx25_read_solid_unit(struct mx25_chip *chip, u32 addr, bool *changed)
{
	struct mx25_range unit = mx25_unit_at(chip, addr);
	bool locked;
	int ret;

	ret = mx25_read_solid_bit(chip, addr, &locked);
	if (ret)
		return ret;

	*changed |= locked != mx25_any_solid(chip, unit);
	mx25_assign_sectors(chip->locks.solid, unit, locked);
	return 0;
}

/* Set @changed if any lock differs from the cached one. */
static int mx25_read_each_unit(struct mx25_chip *chip, bool *changed)
{
	bool cached;
	u32 addr;
	int ret;

	*changed = false;
	for (addr = 0; addr < chip->part->size; addr = mx25_unit_at(chip, addr).end) {
		cached = mx25_unit_is_locked(chip, addr);
		ret = mx25_read_unit(chip, addr);
		if (!ret && mx25_has(chip, MX25_HAS_DPB))
			ret = mx25_read_solid_unit(chip, addr, changed);
		if (ret)
			return ret;
		*changed |= cached != mx25_unit_is_locked(chip, addr);
	}

	return mx25_check_id(chip);
}

/* A dead bus can read as locked or unlocked, so read the locks until two passes in a row agree. */
static int mx25_read_units(struct mx25_chip *chip)
{
	int pass, ret;
	bool changed;

	for (pass = 0; pass < MX25_MAX_PASSES; pass++) {
		ret = mx25_read_each_unit(chip, &changed);
		if (ret)
			return ret;
		if (pass && !changed)
			return 0;
	}

	dev_err_ratelimited(chip->dev, "the locks read differently each time: check the wiring and the clock\n");
	return MX25_SETTINGS_LOST;
}

/*
 * A reset sets every lock, so checking one unlocked unit is enough to detect it. Every unlocked
 * unit in @range is checked too.
 */
static int mx25_check_open_units(struct mx25_chip *chip, struct mx25_range range)
{
	bool asked = false;
	u32 addr;
	int ret;

	for (addr = 0; addr < chip->part->size; addr = mx25_unit_at(chip, addr).end) {
		if (mx25_unit_is_locked(chip, addr) ||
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
	       mx25_unit_is_locked(chip, addr) ==
	       mx25_would_be_locked(chip, change, mx25_unit_at(chip, addr)))
		addr = mx25_unit_at(chip, addr).end;

	return addr;
}

static int mx25_set_all_units(struct mx25_chip *chip, bool lock)
{
	struct spi_mem_op op = MX25_COMMAND_OP(lock ? MX25_GBLK : MX25_GBULK);
	int ret;

	ret = mx25_run_operation(chip, MX25_LOCK_COMMAND, &op);
	if (ret)
		return ret;

	return mx25_read_units(chip);
}

static int mx25_set_unit(struct mx25_chip *chip, u32 addr, bool lock)
{
	const u8 dpb = lock ? 0xff : 0x00;
	const u8 opcode = lock ? MX25_SBLK : MX25_SBULK;
	struct spi_mem_op sblk = MX25_ADDRESS_OP(opcode, MX25_ADDR_LEN, addr);
	struct spi_mem_op wrdpb = MX25_WRDPB_OP(addr, &dpb);

	return mx25_run_operation(chip, MX25_LOCK_COMMAND,
				  mx25_has(chip, MX25_HAS_DPB) ? &wrdpb : &sblk);
}

static int mx25_set_wrong_units(struct mx25_chip *chip, const struct mx25_lock_change *change)
{
	u32 addr = 0;
	int ret;

	while ((addr = mx25_next_wrong_unit(chip, change, addr)) < chip->part->size) {
		ret = mx25_set_unit(chip, addr, !mx25_unit_is_locked(chip, addr));
		if (ret)
			return ret;

		ret = mx25_read_unit(chip, addr);
		if (ret)
			return ret;
		addr = mx25_unit_at(chip, addr).end;
	}

	return mx25_check_id(chip);
}

static int mx25_write_units(struct mx25_chip *chip, const struct mx25_lock_change *change,
			    bool *refused)
{
	int ret, tries = MX25_SEND_TRIES;
	u32 addr, size = chip->part->size;

	while ((addr = mx25_next_wrong_unit(chip, change, 0)) < size && tries--) {
		if (mx25_range_len(change->range) == size)
			ret = mx25_set_all_units(chip, change->lock);
		else
			ret = mx25_set_wrong_units(chip, change);
		if (ret)
			return ret;
	}

	if (addr == size)
		return 0;

	dev_err_ratelimited(chip->dev, "the lock at %#x did not change\n", addr);
	*refused = true;
	return -EIO;
}

const struct mx25_lock_scheme mx25_individual_locks = {
	.lockable = mx25_lockable_units,
	.nearest = mx25_nearest_units,
	.protects = mx25_unit_is_protected,
	.would_protect = mx25_units_would_protect,
	.read = mx25_read_units,
	.check = mx25_check_open_units,
	.write = mx25_write_units,
};
