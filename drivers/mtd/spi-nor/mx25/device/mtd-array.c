// SPDX-License-Identifier: GPL-2.0
/* The MTD operations on the array, in steps. The core has checked their bounds. */

#include <linux/minmax.h>
#include <linux/sched.h>

#include "device.h"

static struct mx25_call mx25_array_call(struct mtd_info *mtd, enum mx25_call_kind kind,
					u32 start, u32 len, int (*step)(struct mx25_call *call))
{
	return (struct mx25_call) {
		.flash = mtd->priv,
		.kind = kind,
		.range = { start, start + len },
		.step = step,
		/* A shorter call may be a file system's or a block layer's, made for others. */
		.is_long = len > SZ_64K,
	};
}

static void mx25_limit_piece(struct mx25_call *call, u32 len)
{
	call->piece.end = min(call->piece.end, call->piece.start + len);
}

/*
 * A chip that was blank at probe is read on one data line until a read or write provides data
 * for the read-mode test. That test may write QE and DC. Its result does not affect the
 * caller's own read or write, which has already succeeded.
 */
static void mx25_reconfigure_on_first_data(struct mx25_call *call, const u8 *data)
{
	struct mx25_chip *chip = &call->flash->chip;

	if (!mx25_is_busy(chip))
		mx25_note_result(chip, mx25_test_and_switch_modes(chip, call->piece, data));
}

static int mx25_read_step(struct mx25_call *call)
{
	u8 *buf = call->data + call->piece.start - call->range.start;
	struct mx25_chip *chip = &call->flash->chip;
	int ret;

	mx25_limit_piece(call, mx25_read_step_size(chip));
	ret = mx25_read(chip, &call->piece, buf);
	if (ret)
		return ret;

	mx25_reconfigure_on_first_data(call, buf);
	return 0;
}

static int mx25_mtd_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct mx25_call call = mx25_array_call(mtd, MX25_CALL_READ, from, len, mx25_read_step);
	int ret;

	call.data = buf;
	ret = len ? mx25_call(&call) : 0;
	*retlen = ret ? 0 : len;

	return ret;
}

/**
 * struct mx25_change - what the steps of a write or an erase share
 * @data: for a write, what goes to the start of the call's range
 * @failures: the counter for a step that fails
 * @allowed: the whole range has been found unlocked
 * @sent: a program or an erase has gone to the chip, or may have
 */
struct mx25_change {
	const u8 *data;
	u32 *failures;
	bool allowed;
	bool sent;
};

/* All of the range is checked before any of it is changed. */
static int mx25_allow_change(struct mx25_call *call)
{
	struct mx25_chip *chip = &call->flash->chip;
	struct mx25_change *change = call->data;

	if (!mx25_any_locked(chip, call->piece)) {
		change->allowed = true;
		return 0;
	}

	if (change->allowed) {
		dev_err_ratelimited(chip->dev, "%#x has been protected by another bus master\n",
				    call->piece.start);
		return -EIO;
	}

	/* dd to an mtdblock device exits 0, so this message may be the only sign. */
	dev_warn_ratelimited(chip->dev, "refused to %s 0x%06x-0x%06x for %s: unlock it first\n",
			     change->data ? "write" : "erase", call->range.start,
			     call->range.end - 1, current->comm);
	return -EROFS;
}

static int mx25_write_step(struct mx25_call *call)
{
	struct mx25_change *change = call->data;
	const u8 *data = change->data + call->piece.start - call->range.start;
	struct mx25_chip *chip = &call->flash->chip;
	int ret;

	ret = mx25_allow_change(call);
	if (ret)
		return ret;

	/* A crash log may still be written at shutdown. */
	if (call->flash->shut_down && call->is_long)
		return -ESHUTDOWN;

	mx25_limit_piece(call, MX25_PAGE_SIZE - call->piece.start % MX25_PAGE_SIZE);
	ret = mx25_program_page(chip, call->piece, data, &change->sent);
	if (ret)
		return ret;

	mx25_reconfigure_on_first_data(call, data);
	return 0;
}

static int mx25_send_erase(struct mx25_call *call)
{
	int ret, tries = MX25_SEND_TRIES;
	enum mx25_progress progress;

	do {
		if (call->flash->shut_down)
			return -ESHUTDOWN;

		ret = mx25_erase_start(&call->flash->chip, &call->piece);
		if (ret)
			return ret;

		ret = mx25_wait_for_erase(call, &progress);
	} while (!ret && progress == MX25_UNCONFIRMED && --tries);

	return ret;
}

/* A block takes over a millisecond to read, which is too long to keep a short read waiting. */
static int mx25_verify_erase_in_parts(struct mx25_call *call)
{
	struct mx25_chip *chip = &call->flash->chip;
	u32 size = round_up(mx25_read_step_size(chip) / 4, 2 * MX25_SECTOR_SIZE);
	struct mx25_range *piece = &call->piece, part = { .end = piece->start };
	ktime_t began;
	int ret;

	do {
		part = (struct mx25_range) { part.end, min(part.end + size, piece->end) };
		began = ktime_get();
		ret = mx25_verify_erase(chip, &part);
		if (!ret && part.end < piece->end)
			ret = mx25_let_reads_in(call, began);
	} while (!ret && part.end < piece->end);

	/* After a chip erase, the caller is told of the first block that has failed. */
	if (ret == -EIO)
		piece->start = max(piece->start, round_down(part.start, MX25_BLOCK_SIZE));
	return ret;
}

static int mx25_erase_step(struct mx25_call *call)
{
	int ret;

	ret = mx25_allow_change(call);
	if (ret)
		return ret;

	if (mx25_erases_are_contended(call->flash))
		mx25_limit_piece(call, MX25_SECTOR_SIZE);

	ret = mx25_send_erase(call);
	if (ret)
		return ret;

	/* A read that has suspended the erase has met what may have been a brown-out. */
	if (call->flash->chip.setup.needs_reinit)
		return MX25_SETTINGS_LOST;

	return mx25_verify_erase_in_parts(call);
}

static bool mx25_is_failure(int result)
{
	return result && result != -EROFS && result != -EINTR && result != -ENODEV &&
	       result != -ESHUTDOWN;
}

static int mx25_run_change(struct mx25_call *call, struct mx25_change *change)
{
	int ret;

	call->data = change;
	mx25_call_begin(call);
	mx25_note_change(&call->flash->chip, call->range);
	ret = mx25_call_run(call);
	if (change->allowed && mx25_is_failure(ret)) {
		++*change->failures;
		call->flash->last_failure = call->piece.start;
	}
	mx25_call_end(call);

	return ret;
}

static int mx25_mtd_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  const u8 *buf)
{
	struct mx25_call call = mx25_array_call(mtd, MX25_CALL_WRITE, to, len, mx25_write_step);
	struct mx25_change change = { .data = buf, .failures = &call.flash->program_failures };
	int ret;

	*retlen = 0;
	if (!len)
		return 0;
	if (!buf)
		return -EINVAL;

	ret = mx25_run_change(&call, &change);
	/* JFFS2 takes a retlen of 0 to mean untouched flash, and would retry there for ever. */
	*retlen = ret ? max_t(size_t, call.piece.start - to, change.sent) : len;

	return ret;
}

static int mx25_mtd_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	struct mx25_call call = mx25_array_call(mtd, MX25_CALL_ERASE, instr->addr, instr->len,
						mx25_erase_step);
	struct mx25_change change = { .failures = &call.flash->erase_failures };
	int ret;

	if (!IS_ALIGNED(instr->addr | instr->len, MX25_SECTOR_SIZE))
		return -EINVAL;
	if (!instr->len)
		return 0;

	ret = mx25_run_change(&call, &change);
	if (ret && ret != -EROFS)
		instr->fail_addr = call.piece.start;

	return ret;
}

void mx25_mtd_init_array(struct mx25_flash *flash)
{
	flash->mtd->_read = mx25_mtd_read;
	flash->mtd->_write = mx25_mtd_write;
	flash->mtd->_erase = mx25_mtd_erase;
}
