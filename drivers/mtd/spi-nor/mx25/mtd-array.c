// SPDX-License-Identifier: GPL-2.0
/*
 * The MTD operations on the array, a turn at a time. The core has checked their
 * bounds. A step that finds that the chip has been reset is repeated, once, after
 * the restore: an error would turn UBI read-only for a dip that did no harm.
 */

#include <linux/minmax.h>

#include "flash.h"

/* File systems read less than this at once. Dumps read more, and must not take twice as long. */
#define MX25_THOROUGH_READ_LIMIT	SZ_64K

/* UBI and JFFS2, which cannot bear EINTR, make no such calls. */
static bool mx25_is_long(const struct mtd_info *mtd, struct mx25_range range)
{
	return range.start / mtd->erasesize != (range.end - 1) / mtd->erasesize;
}

static int mx25_give_up(struct mx25_flash *flash, u32 addr)
{
	dev_err_ratelimited(flash->chip.dev,
			    "the chip keeps losing its settings at %#x: check its power and wiring\n",
			    addr);
	return -EIO;
}

static int mx25_read_step(struct mx25_flash *flash, struct mx25_range range, u8 *buf,
			  bool thorough)
{
	int ret, tries = MX25_SEND_TRIES;

	do {
		ret = mx25_take_turn_to_read(flash, range);
		if (ret)
			return ret;

		ret = mx25_read(&flash->chip, range.start, range.end - range.start, buf, thorough);
	} while (ret == -ESTALE && --tries);

	return ret == -ESTALE ? mx25_give_up(flash, range.start) : ret;
}

static int mx25_mtd_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	const struct mx25_range all = { from, from + len };
	struct mx25_flash *flash = mtd->priv;
	struct mx25_range range = { from, from };
	int ret = 0;

	mx25_access_begin(flash);
	while (!ret && range.end < all.end) {
		range.start = range.end;
		range.end = min(all.end, range.start + mx25_read_turn_size(&flash->chip));
		ret = mx25_read_step(flash, range, buf + range.start - all.start,
				     len < MX25_THOROUGH_READ_LIMIT);
		if (!ret && range.end < all.end)
			ret = mx25_yield(flash, mx25_is_long(mtd, all));
	}
	mx25_access_end(flash);

	*retlen = ret ? 0 : len;
	return ret;
}

/**
 * struct mx25_change - a write or an erase, which is done one command at a time
 * @claim: all of its range
 * @step: does the start of @range, and shortens @range to what it has done
 * @failures: the counter for a step that fails
 * @data: for a write, what goes to the start of @claim
 * @done: the bytes before the first that failed
 * @chip_erased: a chip erase has left only the read-back to do
 */
struct mx25_change {
	struct mx25_claim claim;
	int (*step)(struct mx25_flash *flash, struct mx25_change *change, struct mx25_range *range);
	u32 *failures;
	const u8 *data;
	size_t done;
	bool chip_erased;
};

static int mx25_program_page(struct mx25_flash *flash, struct mx25_change *change,
			     struct mx25_range *range)
{
	const u8 *data = change->data + change->done;
	struct mx25_chip *chip = &flash->chip;
	int ret, tries = MX25_SEND_TRIES;

	/* A crash log may still be written at shutdown. */
	if (flash->shut_down && mx25_is_long(flash->mtd, change->claim.range))
		return -ESHUTDOWN;

	do {
		ret = mx25_program_start(chip, range, data);
		if (ret || !mx25_is_busy(chip))
			return ret;

		ret = mx25_wait_for_result(flash, &change->claim);
		if (ret < 0)
			return ret;
	} while (ret == MX25_UNCONFIRMED && --tries);

	return mx25_verify_program(chip, *range, data);
}

static int mx25_send_erase(struct mx25_flash *flash, struct mx25_change *change,
			   struct mx25_range *range)
{
	int ret, tries = MX25_SEND_TRIES;

	do {
		if (flash->shut_down)
			return -ESHUTDOWN;

		ret = mx25_erase_start(&flash->chip, range);
		if (ret)
			return ret;

		ret = mx25_wait_for_result(flash, &change->claim);
	} while (ret == MX25_UNCONFIRMED && --tries);

	return min(ret, 0);
}

static int mx25_erase_block(struct mx25_flash *flash, struct mx25_change *change,
			    struct mx25_range *range)
{
	int ret;

	if (!change->chip_erased) {
		ret = mx25_send_erase(flash, change, range);
		if (ret)
			return ret;

		change->chip_erased = range->end - range->start > MX25_BLOCK_SIZE;
	}

	range->end = min_t(u32, range->end, range->start + MX25_BLOCK_SIZE);
	return mx25_verify_erase(&flash->chip, *range);
}

/* The caller has the turn. @range is shortened to what has been done. */
static int mx25_change_step(struct mx25_flash *flash, struct mx25_change *change,
			    struct mx25_range *range)
{
	struct mx25_chip *chip = &flash->chip;
	int ret;

	ret = change->step(flash, change, range);
	if (ret != -ESTALE)
		return ret;

	ret = mx25_take_turn_to_change(flash, &change->claim);
	if (ret)
		return ret;

	if (mx25_any_locked(chip, *range)) {
		dev_err_ratelimited(chip->dev, "%#x has been protected behind the driver's back\n",
				    range->start);
		return -EIO;
	}

	ret = change->step(flash, change, range);
	return ret == -ESTALE ? mx25_give_up(flash, range->start) : ret;
}

static int mx25_change_range(struct mx25_flash *flash, struct mx25_change *change)
{
	const struct mx25_range all = change->claim.range;
	struct mx25_range range;
	int ret;

	for (;;) {
		ret = mx25_take_turn_to_change(flash, &change->claim);
		if (ret)
			return ret;

		/* All of the range is checked before any of it is changed. */
		if (!change->done && mx25_any_locked(&flash->chip, all))
			return -EROFS;

		range = (struct mx25_range) { all.start + change->done, all.end };
		ret = mx25_change_step(flash, change, &range);
		if (ret && ret != -EINTR && ret != -ENODEV && ret != -ESHUTDOWN) {
			++*change->failures;
			flash->chip.statistics.last_failure = range.start;
		}
		if (ret)
			return ret;

		change->done = range.end - all.start;
		if (range.end == all.end)
			return 0;

		ret = mx25_yield(flash, mx25_is_long(flash->mtd, all));
		if (ret)
			return ret;
	}
}

static int mx25_run_change(struct mx25_flash *flash, struct mx25_change *change)
{
	struct mx25_claim *claim = &change->claim;
	int ret;

	if (claim->range.start == claim->range.end)
		return 0;

	mx25_access_begin(flash);
	ret = mx25_claim(flash, claim, mx25_is_long(flash->mtd, claim->range));
	if (!ret)
		ret = mx25_change_range(flash, change);
	mx25_release_claim(flash, claim);
	mx25_access_end(flash);

	return ret;
}

static int mx25_mtd_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  const u8 *buf)
{
	struct mx25_flash *flash = mtd->priv;
	struct mx25_change change = {
		.claim.range = { to, to + len },
		.step = mx25_program_page,
		.failures = &flash->chip.statistics.program_failures,
		.data = buf,
	};
	int ret;

	if (len && !buf)
		return -EINVAL;

	ret = mx25_run_change(flash, &change);
	*retlen = change.done;

	return ret;
}

static int mx25_mtd_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	struct mx25_flash *flash = mtd->priv;
	struct mx25_change change = {
		.claim.range = { instr->addr, instr->addr + instr->len },
		.step = mx25_erase_block,
		.failures = &flash->chip.statistics.erase_failures,
	};
	int ret;

	if (!IS_ALIGNED(instr->addr | instr->len, MX25_SECTOR_SIZE))
		return -EINVAL;

	ret = mx25_run_change(flash, &change);
	if (ret && ret != -EROFS)
		instr->fail_addr = instr->addr + change.done;

	return ret;
}

void mx25_mtd_init_array(struct mx25_flash *flash)
{
	flash->mtd->_read = mx25_mtd_read;
	flash->mtd->_write = mx25_mtd_write;
	flash->mtd->_erase = mx25_mtd_erase;
}
