// SPDX-License-Identifier: GPL-2.0
/*
 * Operations that set WIP: starting one, waiting for it, and judging it.
 *
 * chip->busy stays set until the chip has been seen idle and clean. A caller
 * that gives up after an error thus leaves the rest to the next one.
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ops.h"

/* Polls are 1/48 of the time so far apart, so the end is seen at most 2% late. */
#define MX25_POLL_FRACTION	48
#define MX25_MIN_POLL_NS	5000
/* A second look at WEL, then WRDI, RESUME and CLSR, once each. */
#define MX25_MAX_CLEANUP_STEPS	4

static const char * const mx25_op_names[MX25_OPS] = {
	[MX25_OP_PROGRAM] = "program",
	[MX25_OP_ERASE_4K] = "sector erase",
	[MX25_OP_ERASE_32K] = "32 KiB erase",
	[MX25_OP_ERASE_64K] = "block erase",
	[MX25_OP_ERASE_CHIP] = "chip erase",
	[MX25_OP_WRITE_STATUS] = "status write",
	[MX25_OP_WRITE_SECURITY] = "security write",
	[MX25_OP_LOCK] = "lock command",
	[MX25_OP_FOREIGN] = "earlier operation",
};

/* The longest operation that can be left suspended is a block erase. */
static const struct mx25_time *mx25_op_time(const struct mx25_chip *chip, enum mx25_op kind)
{
	return &chip->part->times[kind == MX25_OP_FOREIGN ? MX25_OP_ERASE_64K : kind];
}

/* Suppose that the chip has just begun an operation whose result nobody wants. */
void mx25_op_assume_running(struct mx25_chip *chip, enum mx25_op kind)
{
	ktime_t now = ktime_get();

	chip->busy = (struct mx25_busy) {
		.op = kind,
		.started = now,
		.next_poll = now,
		.abandoned = true,
	};
}

/* The fail flags that speak of an operation; none if it is not on the array. */
static u8 mx25_fail_flags(enum mx25_op kind)
{
	switch (kind) {
	case MX25_OP_PROGRAM:
		return MX25_SCUR_P_FAIL;
	case MX25_OP_ERASE_4K ... MX25_OP_ERASE_CHIP:
		return MX25_SCUR_E_FAIL;
	case MX25_OP_FOREIGN:
		return MX25_SCUR_P_FAIL | MX25_SCUR_E_FAIL;
	default:
		return 0;
	}
}

static bool mx25_on_array(const struct mx25_chip *chip, enum mx25_op kind)
{
	return mx25_fail_flags(kind) && !chip->maybe_in_otp;
}

/**
 * mx25_write_enable() - get ready to send an operation
 * @chip: the chip
 * @kind: the kind of operation
 *
 * A command that the controller reports as failed may still have arrived, so on
 * success the operation is already taken to be running.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -ESTALE if a program or erase should begin again after a restore, or another errno.
 */
int mx25_write_enable(struct mx25_chip *chip, enum mx25_op kind)
{
	int ret = 0;

	if (kind != MX25_OP_WRITE_SECURITY || !mx25_has(chip, MX25_SECURITY_WITHOUT_WREN)) {
		ret = mx25_set_wel(chip, mx25_on_array(chip, kind));
		if (ret == MX25_SETTINGS_LOST)
			return ret;
	}

	mx25_op_assume_running(chip, kind);
	return ret;
}

/* The first poll is in time for a chip that is twice as fast as typical. */
static u32 mx25_first_poll_us(const struct mx25_chip *chip, enum mx25_op kind,
			      struct mx25_range range)
{
	u32 us = chip->part->times[kind].typical_us / 16 * 7;

	return kind == MX25_OP_PROGRAM ? us * (range.end - range.start) / MX25_PAGE_SIZE : us;
}

/**
 * mx25_op_sent() - book an operation whose command has gone out
 * @chip: the chip
 * @kind: the kind of operation
 * @range: what it changes in the array or the OTP
 *
 * Context: The device's lock is held.
 */
void mx25_op_sent(struct mx25_chip *chip, enum mx25_op kind, struct mx25_range range)
{
	struct mx25_busy *busy = &chip->busy;

	mx25_op_assume_running(chip, kind);
	busy->range = range;
	busy->abandoned = false;
	busy->next_poll = ktime_add_us(busy->started, mx25_first_poll_us(chip, kind, range));
}

/**
 * mx25_op_start() - send WREN and then an operation
 * @chip: the chip
 * @kind: the kind of operation
 * @op: the command, with its address and data
 * @range: what it changes in the array or the OTP
 * @data: what @op sends, or NULL
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_op_start(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		  struct mx25_range range, const u8 *data)
{
	int ret;

	ret = mx25_write_enable(chip, kind);
	if (ret)
		return ret;

	if (data)
		memcpy(chip->buf->bounce, data, op->data.nbytes);
	ret = mx25_exec(chip, op);
	if (ret)
		return ret;

	mx25_op_sent(chip, kind, range);
	return 0;
}

/* After a command that undoes something, the next poll checks the effect. */
static int mx25_poll_again(int ret)
{
	return ret ? ret : MX25_STILL_BUSY;
}

/* One wrong answer must not fail an operation that went well. */
static int mx25_confirm_failure(struct mx25_chip *chip, u8 security)
{
	u8 again;
	int ret;

	ret = mx25_read_register(chip, MX25_RDSCUR, &again);
	if (ret)
		return ret;

	/* No part sets every bit, so that is a dead bus. */
	if (again != security || again == 0xff)
		return MX25_SETTINGS_LOST;

	chip->busy.failed = true;
	return 0;
}

/* WIP is clear. Note how the operation ended, and undo one thing that it left behind. */
static int mx25_clean_up_step(struct mx25_chip *chip, u8 status)
{
	struct mx25_busy *busy = &chip->busy;
	u8 flags = mx25_fail_flags(busy->op);
	u8 security = 0;
	int ret;

	/*
	 * The datasheets trust WEL only after WIP has been seen clear. And where no
	 * read-back follows, one wrong answer must not pass for the end.
	 */
	if (!busy->cleanup_steps && (status & MX25_SR_WEL || !flags || busy->abandoned))
		return MX25_STILL_BUSY;

	if (status & MX25_SR_WEL) {
		busy->kept_wel = true;
		return mx25_poll_again(mx25_command(chip, MX25_WRDI));
	}

	if (!flags)
		return 0;

	if (mx25_has(chip, MX25_HAS_FAIL_FLAGS)) {
		ret = mx25_read_register(chip, MX25_RDSCUR, &security);
		if (ret)
			return ret;
	}

	/* A bus that reads 00h looks idle and clean, and would pass a page's read-back too. */
	if (!security && (!status || busy->abandoned || busy->failed))
		return mx25_check_present(chip);

	if (mx25_has(chip, MX25_HAS_SUSPEND) && security & (MX25_SCUR_ESB | MX25_SCUR_PSB))
		return mx25_poll_again(mx25_resume_erase(chip));

	if (security & flags && !busy->failed && !busy->abandoned) {
		ret = mx25_confirm_failure(chip, security);
		if (ret)
			return ret;
	}

	if (mx25_has(chip, MX25_HAS_CLSR) && security & (MX25_SCUR_P_FAIL | MX25_SCUR_E_FAIL))
		return mx25_poll_again(mx25_command(chip, MX25_CLSR));

	return 0;
}

/*
 * A program or erase leaves the rest of the status register alone. If that reads
 * otherwise, the power may have failed, which also wipes the fail flags.
 */
static void mx25_watch_for_power_loss(struct mx25_chip *chip, u8 status)
{
	if (!chip->busy.abandoned && mx25_fail_flags(chip->busy.op) &&
	    (status & ~(MX25_SR_WIP | MX25_SR_WEL)) != chip->status)
		chip->busy.interrupted = true;
}

/* A brown-out sets every individual lock, which explains a failure at an unlocked @addr. */
int mx25_check_still_unlocked(struct mx25_chip *chip, u32 addr)
{
	bool locked;
	int ret;

	if (!mx25_individual_locks(chip))
		return 0;

	ret = mx25_read_lock_bit(chip, addr, &locked);
	if (ret)
		return ret;

	return locked ? MX25_SETTINGS_LOST : 0;
}

/* Register writes are judged by reading them back, not here. */
static int mx25_op_result(struct mx25_chip *chip)
{
	struct mx25_busy *busy = &chip->busy;
	bool wp_matters = mx25_individual_locks(chip) && !(chip->status & MX25_SR_QE);
	int ret;

	if (busy->abandoned || !mx25_fail_flags(busy->op))
		return busy->interrupted ? MX25_SETTINGS_LOST : 0;

	if (busy->failed && mx25_on_array(chip, busy->op)) {
		ret = mx25_check_still_unlocked(chip, busy->range.start);
		if (ret)
			return ret;
	}

	if (busy->interrupted) {
		dev_err_ratelimited(chip->dev, "%s at %#x was interrupted: check the chip's power and wiring\n",
				    mx25_op_names[busy->op], busy->range.start);
		return MX25_SETTINGS_LOST;
	}

	if (!busy->failed)
		return busy->kept_wel ? MX25_UNCONFIRMED : 0;

	dev_err_ratelimited(chip->dev, "%s at %#x failed%s\n", mx25_op_names[busy->op],
			    busy->range.start,
			    wp_matters ? "; a low WP# protects the whole chip" : "");
	return -EIO;
}

static int mx25_time_out(struct mx25_chip *chip, u8 status)
{
	dev_err_ratelimited(chip->dev, "%s at %#x timed out (status %02Xh)\n",
			    mx25_op_names[chip->busy.op], chip->busy.range.start, status);

	return -ETIMEDOUT;
}

/* Tell whether the status has read like an empty bus for longer than a chip's can. */
static bool mx25_bus_is_dead(struct mx25_chip *chip, u8 status, ktime_t now)
{
	struct mx25_busy *busy = &chip->busy;
	u8 security;

	if (status != 0xff) {
		busy->silent_since = 0;
		return false;
	}

	if (!busy->silent_since)
		busy->silent_since = now;
	if (ktime_ms_delta(now, busy->silent_since) < MX25_EMPTY_BUS_MS)
		return false;

	/* Under WPSEL a chip can erase with every status bit set, and still answers this. */
	return !mx25_has(chip, MX25_HAS_SECURITY_REG) ||
	       mx25_read_register(chip, MX25_RDSCUR, &security) || security == 0xff;
}

/* WIP is set. Returns MX25_STILL_BUSY, or an errno. */
static int mx25_schedule_poll(struct mx25_chip *chip, u8 status, ktime_t now, s64 elapsed_ns)
{
	struct mx25_busy *busy = &chip->busy;
	s64 slow_ns = 2LL * mx25_op_time(chip, busy->op)->max_us * NSEC_PER_USEC;

	if (elapsed_ns > slow_ns && !busy->silent_since && !busy->slow) {
		dev_warn_ratelimited(chip->dev, "%s at %#x is taking over twice the datasheet's maximum: the chip may be worn\n",
				     mx25_op_names[busy->op], busy->range.start);
		chip->statistics.slow_operations++;
		busy->slow = true;
	}
	if (elapsed_ns > max(slow_ns, (s64)MX25_MIN_TIMEOUT_MS * NSEC_PER_MSEC))
		return mx25_time_out(chip, status);

	busy->next_poll = now + max_t(s64, div_s64(elapsed_ns, MX25_POLL_FRACTION),
				      MX25_MIN_POLL_NS);
	return MX25_STILL_BUSY;
}

/* Returns MX25_STILL_BUSY, 0 if the chip is idle and clean, or an errno. */
static int mx25_read_progress(struct mx25_chip *chip)
{
	struct mx25_busy *busy = &chip->busy;
	ktime_t now = ktime_get();
	s64 elapsed_ns = ktime_sub(busy->suspended ?: now, busy->started);
	u8 status;
	int ret;

	ret = mx25_read_register(chip, MX25_RDSR, &status);
	if (ret)
		return ret;

	mx25_watch_for_power_loss(chip, status);
	if (mx25_bus_is_dead(chip, status, now)) {
		busy->interrupted = true;
		/* The next caller goes on to the restore, as the chip may only be asleep. */
		return busy->abandoned ? 0 : mx25_time_out(chip, status);
	}

	if (!(status & MX25_SR_WIP)) {
		busy->next_poll = now;
		ret = mx25_clean_up_step(chip, status);
		if (ret == MX25_STILL_BUSY && ++busy->cleanup_steps > MX25_MAX_CLEANUP_STEPS)
			return mx25_time_out(chip, status);
		return ret;
	}

	busy->cleanup_steps = 0;
	mx25_end_suspension(busy);

	return mx25_schedule_poll(chip, status, now, elapsed_ns);
}

/**
 * mx25_op_poll() - poll the running operation once
 * @chip: the chip
 *
 * After an error the operation stays booked, as abandoned, for the next caller to see out.
 *
 * Context: The device's lock is held.
 * Return: MX25_STILL_BUSY; or, once it has ended, 0, MX25_UNCONFIRMED, -ESTALE if
 *	it should be sent again after a restore, or another errno.
 */
int mx25_op_poll(struct mx25_chip *chip)
{
	struct mx25_busy *busy = &chip->busy;
	int ret;

	ret = mx25_read_progress(chip);
	if (ret < 0) {
		busy->abandoned = true;
		busy->cleanup_steps = 0;
	}
	if (ret)
		return ret;

	ret = mx25_op_result(chip);
	busy->op = MX25_OP_NONE;

	return ret;
}

/**
 * mx25_op_wait() - wait for the running operation, if any, without letting go of the chip
 * @chip: the chip
 *
 * Context: The device's lock is held.
 * Return: 0, MX25_UNCONFIRMED or an errno.
 */
int mx25_op_wait(struct mx25_chip *chip)
{
	int ret = mx25_is_busy(chip) ? MX25_STILL_BUSY : 0;

	while (ret == MX25_STILL_BUSY) {
		mx25_pass_time(chip->busy.next_poll, mx25_op_time(chip, chip->busy.op)->typical_us);
		ret = mx25_op_poll(chip);
	}

	return ret;
}

/**
 * mx25_op_run() - send a register write or a lock command, and wait for it
 * @chip: the chip
 * @kind: the kind of operation
 * @op: the command, with its address and data
 * @data: what @op sends, or NULL
 *
 * Whether it took effect is for the caller to read back.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_op_run(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		const u8 *data)
{
	const struct mx25_range range = { op->addr.val, op->addr.val };
	int ret;

	ret = mx25_op_start(chip, kind, op, range, data);
	if (ret)
		return ret;

	return mx25_op_wait(chip);
}
