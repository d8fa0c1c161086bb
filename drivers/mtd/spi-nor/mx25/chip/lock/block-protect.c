// SPDX-License-Identifier: GPL-2.0
/*
 * Protection by the BP bits: one range, at the top or (TB=1) the bottom. Some parts also
 * have large ranges at the other end.
 *
 * While it is unknown which of two BP tables the chip has, the first stands in. bp-table.c asks
 * the chip before that could make a difference.
 */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "../chip.h"

struct mx25_range mx25_view_range(const struct mx25_part *part, struct mx25_bp_view view,
				  unsigned int bp)
{
	u32 len = bp ? min_t(u64, (u64)view.table->unit << (bp - 1), part->size) : 0;
	u64 rest = bp < part->bp_max ? (u64)view.table->unit << (part->bp_max - 1 - bp) : U64_MAX;

	if (view.table->complements && rest <= part->size / 2) {
		len = part->size - rest;
		view.from_bottom = !view.from_bottom;
	}

	return view.from_bottom ? (struct mx25_range) { 0, len } :
				  (struct mx25_range) { part->size - len, part->size };
}

struct mx25_bp_view mx25_present_view(const struct mx25_chip *chip)
{
	return (struct mx25_bp_view) {
		chip->locks.bp ?: &chip->part->bp, chip->state.regs.config & MX25_CR_TB
	};
}

static struct mx25_range mx25_bp_range(const struct mx25_chip *chip, unsigned int bp)
{
	return mx25_view_range(chip->part, mx25_present_view(chip), bp);
}

/* Return the range of @bp, or an empty one if the chip may have a table that lacks that range. */
static struct mx25_range mx25_bp_offer(const struct mx25_chip *chip, unsigned int bp)
{
	struct mx25_range range = mx25_bp_range(chip, bp);

	if (!chip->locks.bp && mx25_range_len(range) < chip->part->other_bp.unit)
		return (struct mx25_range) {};

	return range;
}

/* Under WPSEL the BP bits protect nothing. */
static unsigned int mx25_cached_bp(const struct mx25_chip *chip)
{
	return mx25_has_individual_locks(chip) ? 0 : FIELD_GET(MX25_SR_BP, chip->state.regs.status);
}

struct mx25_range mx25_bp_protected(const struct mx25_chip *chip)
{
	return mx25_bp_range(chip, mx25_cached_bp(chip));
}

static bool mx25_bp_protects(const struct mx25_chip *chip, u32 addr)
{
	struct mx25_range range = mx25_bp_protected(chip);

	return addr >= range.start && addr < range.end;
}

/* The list is in order of the ranges' starts, and then of their ends. */
static u64 mx25_list_position(struct mx25_range range)
{
	return (u64)range.start << 32 | range.end;
}

static struct mx25_lockable mx25_bp_lockable(const struct mx25_chip *chip, unsigned int index)
{
	struct mx25_range offer, next = {};
	unsigned int bp;
	u64 previous;

	do {
		previous = mx25_list_position(next);
		next = (struct mx25_range) { U32_MAX, U32_MAX };
		for (bp = 1; bp <= chip->part->bp_max; bp++) {
			offer = mx25_bp_offer(chip, bp);
			if (mx25_list_position(offer) > previous &&
			    mx25_list_position(offer) < mx25_list_position(next))
				next = offer;
		}
	} while (index--);

	return (struct mx25_lockable) { next, mx25_range_len(next) };
}

static void mx25_bp_nearest(const struct mx25_chip *chip, struct mx25_range range,
			    struct mx25_range *smaller, struct mx25_range *larger)
{
	struct mx25_range offer, present = mx25_bp_protected(chip);
	unsigned int bp;

	*smaller = (struct mx25_range) {};
	*larger = mx25_whole_chip(chip);
	for (bp = 1; bp <= chip->part->bp_max; bp++) {
		offer = mx25_bp_offer(chip, bp);
		/* A range at the other end would take the place of the present one. */
		if (!mx25_contains(offer, present) && !mx25_contains(present, offer))
			continue;

		if (mx25_contains(range, offer) && mx25_range_len(offer) > mx25_range_len(*smaller))
			*smaller = offer;
		if (mx25_contains(offer, range) && mx25_range_len(offer) < mx25_range_len(*larger))
			*larger = offer;
	}
}

/* Of two ranges, the one that holds more of mxicy,locked-ranges wins, and then the larger. */
static u64 mx25_bp_merit(const struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_range_list *list = &chip->board.locked;
	u64 declared = 0;
	unsigned int i;

	for (i = 0; i < list->count; i++)
		if (mx25_overlap(list->ranges[i], range))
			declared += min(list->ranges[i].end, range.end) -
				    max(list->ranges[i].start, range.start);

	return declared * chip->part->size + mx25_range_len(range);
}

/* The present value stays unless it covers too much, or another is better. */
static unsigned int mx25_best_bp(const struct mx25_chip *chip, struct mx25_bp_view view,
				 const struct mx25_lock_change *change)
{
	unsigned int bp, best = mx25_cached_bp(chip);
	const struct mx25_part *part = chip->part;
	struct mx25_range range;

	if (!mx25_would_be_locked(chip, change, mx25_view_range(part, view, best)))
		best = 0;

	for (bp = 1; bp <= part->bp_max; bp++) {
		range = mx25_view_range(part, view, bp);
		if (mx25_bp_merit(chip, range) >
		    mx25_bp_merit(chip, mx25_view_range(part, view, best)) &&
		    mx25_would_be_locked(chip, change, range))
			best = bp;
	}

	return best;
}

/* Return what BP would protect of the lock bitmap after @change. */
struct mx25_range mx25_best_bp_range(const struct mx25_chip *chip, struct mx25_bp_view view,
				     const struct mx25_lock_change *change)
{
	return mx25_view_range(chip->part, view, mx25_best_bp(chip, view, change));
}

static bool mx25_bp_would_protect(const struct mx25_chip *chip,
				  const struct mx25_lock_change *change, struct mx25_range range)
{
	return mx25_contains(mx25_best_bp_range(chip, mx25_present_view(chip), change), range);
}

/* Each change is logged, as it outlasts this driver and, on most parts, a power cycle. */
static void mx25_log_bp_change(const struct mx25_chip *chip)
{
	struct mx25_range range = mx25_bp_protected(chip);

	if (range.start < range.end)
		dev_info(chip->dev, "%s has set the BP range to 0x%06x-0x%06x\n", current->comm,
			 range.start, range.end - 1);
	else
		dev_info(chip->dev, "%s has cleared the BP range\n", current->comm);
}

int mx25_try_write_bp(struct mx25_chip *chip, unsigned int bp, bool *refused)
{
	const struct mx25_registers *regs = &chip->state.regs;
	u8 status = (regs->status & ~MX25_SR_BP) | FIELD_PREP(MX25_SR_BP, bp);

	return mx25_try_write_status(chip, status, regs->config, refused);
}

static int mx25_write_bp(struct mx25_chip *chip, const struct mx25_lock_change *change,
			 bool *refused)
{
	unsigned int bp = mx25_best_bp(chip, mx25_present_view(chip), change);
	int ret;

	if (bp == mx25_cached_bp(chip))
		return 0;

	ret = mx25_try_write_bp(chip, bp, refused);
	if (!ret)
		mx25_log_bp_change(chip);

	return ret;
}

const struct mx25_lock_scheme mx25_block_protect = {
	.lockable = mx25_bp_lockable,
	.nearest = mx25_bp_nearest,
	.protects = mx25_bp_protects,
	.would_protect = mx25_bp_would_protect,
	.write = mx25_write_bp,
};
