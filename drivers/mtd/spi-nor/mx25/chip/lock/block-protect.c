// SPDX-License-Identifier: GPL-2.0
/* Protection by the BP bits: one range, at the top or (TB=1) the bottom. */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "../chip.h"

static u32 mx25_bp_len(const struct mx25_part *part, unsigned int bp)
{
	return bp ? min_t(u64, (u64)part->bp_unit << (bp - 1), part->size) : 0;
}

static struct mx25_range mx25_bp_range(const struct mx25_chip *chip, unsigned int bp)
{
	u32 size = chip->part->size, len = mx25_bp_len(chip->part, bp);

	if (chip->ops.regs.config & MX25_CR_TB)
		return (struct mx25_range) { 0, len };

	return (struct mx25_range) { size - len, size };
}

static unsigned int mx25_cached_bp(const struct mx25_chip *chip)
{
	return FIELD_GET(MX25_SR_BP, chip->ops.regs.status);
}

static bool mx25_bp_covers(const struct mx25_chip *chip, unsigned int bp, u32 addr)
{
	struct mx25_range range = mx25_bp_range(chip, bp);

	return addr >= range.start && addr < range.end;
}

static struct mx25_range mx25_bp_unit(const struct mx25_chip *chip, u32 addr)
{
	unsigned int bp = 1;

	while (bp < chip->part->bp_max && !mx25_bp_covers(chip, bp, addr))
		bp++;

	return mx25_bp_range(chip, bp);
}

static bool mx25_bp_protects(const struct mx25_chip *chip, u32 addr)
{
	return mx25_bp_covers(chip, mx25_cached_bp(chip), addr);
}

struct mx25_range mx25_bp_protected(const struct mx25_chip *chip)
{
	return mx25_bp_range(chip, mx25_cached_bp(chip));
}

/* Tell whether some BP value would protect exactly @range if TB were set. */
bool mx25_tb_would_protect(const struct mx25_chip *chip, struct mx25_range range)
{
	unsigned int bp;

	for (bp = 1; bp <= chip->part->bp_max; bp++)
		if (!range.start && range.end == mx25_bp_len(chip->part, bp))
			return true;

	return false;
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

static int mx25_write_bp(struct mx25_chip *chip, const struct mx25_lock_change *change,
			 bool *refused)
{
	const struct mx25_registers *regs = &chip->ops.regs;
	const struct mx25_part *part = chip->part;
	unsigned int bp = 0;
	int ret;

	while (mx25_bp_len(part, bp) < part->size &&
	       mx25_would_be_locked(chip, change, mx25_bp_range(chip, bp + 1)))
		bp++;

	/* Several values protect the whole chip, and one is as good as another. */
	if (mx25_same_range(mx25_bp_range(chip, bp), mx25_bp_protected(chip)))
		return 0;

	ret = mx25_try_write_status(chip, (regs->status & ~MX25_SR_BP) | FIELD_PREP(MX25_SR_BP, bp),
				    regs->config, refused);
	if (!ret)
		mx25_log_bp_change(chip);

	return ret;
}

const struct mx25_lock_scheme mx25_block_protect = {
	.unit = mx25_bp_unit,
	.protects = mx25_bp_protects,
	.write = mx25_write_bp,
};
