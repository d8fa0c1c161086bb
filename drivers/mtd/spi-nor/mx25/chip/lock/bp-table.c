// SPDX-License-Identifier: GPL-2.0
/*
 * Asking a chip which of two BP tables it has, where neither its ID nor its SFDP tells.
 *
 * A program of one FFh byte changes no cell, and sets P_FAIL only inside the protected range. BP
 * must have a value on which the tables differ. If it has none, that costs two status writes, so
 * the question is put off until the answer matters.
 */

#include <linux/bitfield.h>

#include "../chip.h"

static struct mx25_bp_view mx25_other_view(const struct mx25_chip *chip)
{
	return (struct mx25_bp_view) { &chip->part->other_bp, mx25_present_view(chip).from_bottom };
}

static bool mx25_view_protects(const struct mx25_chip *chip, struct mx25_bp_view view,
			       unsigned int bp, u32 addr)
{
	return mx25_overlap(mx25_view_range(chip->part, view, bp), mx25_sector_at(addr));
}

/* Find an address that @bp protects by just one of the tables. */
static bool mx25_find_difference(const struct mx25_chip *chip, unsigned int bp, u32 *addr)
{
	for (*addr = 0; *addr < chip->part->size; *addr += MX25_BLOCK_SIZE)
		if (mx25_view_protects(chip, mx25_present_view(chip), bp, *addr) !=
		    mx25_view_protects(chip, mx25_other_view(chip), bp, *addr))
			return true;

	return false;
}

/* The program is run like a lock command, because P_FAIL is an answer here and no failure. */
static int mx25_ask_if_protected(struct mx25_chip *chip, u32 addr, bool *protected)
{
	const u8 ones = 0xff;
	struct spi_mem_op op = MX25_BYTE_PP_OP(mx25_mode_opcode(chip->part, MX25_MODE(PP)),
					       mx25_addr_len(chip->part), addr, &ones);
	u8 security;
	int ret;

	ret = mx25_run_operation(chip, MX25_LOCK_COMMAND, &op);
	if (ret)
		return ret;

	ret = mx25_read_register(chip, MX25_RDSCUR, &security);
	*protected = security & MX25_SCUR_P_FAIL;

	return ret;
}

/* This asks twice, as one lost command or wrong answer would give the other table. */
static int mx25_ask_at(struct mx25_chip *chip, unsigned int bp, u32 addr)
{
	bool first, second;
	int ret;

	ret = mx25_ask_if_protected(chip, addr, &first);
	if (ret)
		return ret;

	ret = mx25_ask_if_protected(chip, addr, &second);
	if (ret)
		return ret;
	if (first != second)
		return MX25_SETTINGS_LOST;

	if (first == mx25_view_protects(chip, mx25_other_view(chip), bp, addr))
		chip->locks.bp = &chip->part->other_bp;
	else
		chip->locks.bp = &chip->part->bp;
	return 0;
}

/*
 * BP protects nothing or everything. The value for the question is the nearest to that: the
 * smallest range, or the first that is the whole chip by the table with the larger unit.
 */
static int mx25_ask_with_another_bp(struct mx25_chip *chip, unsigned int old_bp, bool *refused)
{
	unsigned int bp = 1;
	u32 addr;
	int ret;

	while (!mx25_contains(mx25_view_range(chip->part, mx25_other_view(chip), bp),
			      mx25_bp_protected(chip)))
		bp++;
	mx25_find_difference(chip, bp, &addr);

	chip->locks.stale = true;
	chip->locks.asking = true;
	ret = mx25_try_write_bp(chip, bp, refused);
	if (ret)
		return ret;

	ret = mx25_ask_at(chip, bp, addr);
	if (ret)
		return ret;

	ret = mx25_try_write_bp(chip, old_bp, refused);
	if (ret)
		return ret;

	chip->locks.asking = false;
	chip->locks.stale = false;
	return 0;
}

static bool mx25_would_protect_a_part(const struct mx25_chip *chip, struct mx25_bp_view view,
				      const struct mx25_lock_change *change)
{
	u32 len = mx25_range_len(mx25_best_bp_range(chip, view, change));

	return len && len < chip->part->size;
}

/* It also matters if it decides what setting TB would gain, since that cannot be undone. */
static bool mx25_table_matters(const struct mx25_chip *chip, const struct mx25_lock_change *change)
{
	struct mx25_bp_view one = mx25_present_view(chip), other = mx25_other_view(chip);
	const struct mx25_lock_change no_change = {};

	if (mx25_would_protect_a_part(chip, one, change) ||
	    mx25_would_protect_a_part(chip, other, change))
		return true;

	one.from_bottom = true;
	other.from_bottom = true;

	return !mx25_same_range(mx25_best_bp_range(chip, one, &no_change),
				mx25_best_bp_range(chip, other, &no_change));
}

/**
 * mx25_learn_bp_table() - ask the chip for its BP table, if that is unknown and matters
 * @chip: the chip
 * @change: the change to the lock bitmap that is being considered, or NULL to write nothing
 * @refused: as for mx25_try_write_status()
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: as mx25_try_write_status().
 */
int mx25_learn_bp_table(struct mx25_chip *chip, const struct mx25_lock_change *change,
			bool *refused)
{
	unsigned int bp = FIELD_GET(MX25_SR_BP, chip->state.regs.status);
	u32 addr;

	*refused = false;
	if (chip->locks.bp)
		return 0;
	if (mx25_find_difference(chip, bp, &addr))
		return mx25_ask_at(chip, bp, addr);
	if (!change || !mx25_table_matters(chip, change))
		return 0;

	return mx25_ask_with_another_bp(chip, bp, refused);
}
