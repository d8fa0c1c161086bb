// SPDX-License-Identifier: GPL-2.0
/*
 * Operations that set WIP: starting one, waiting for it, and judging it.
 *
 * chip->busy stays set until the chip has been seen idle and tidy. A caller
 * that gives up after an error thus leaves the rest to the next one.
 */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "chip.h"

/* Polls are 1/48 of the time so far apart, so the end is seen at most 2% late. */
#define MX25_POLL_FRACTION	48
#define MX25_MIN_POLL_NS	5000
/* A second look at WEL, then WRDI, RESUME and CLSR, once each. */
#define MX25_MAX_CLEANUP_STEPS	4
/* With coarse timers, waits up to this long are not worth a tick. */
#define MX25_SPIN_LIMIT_US	2000

static const char * const mx25_op_names[MX25_OPS] = {
	[MX25_OP_PROGRAM] = "program",
	[MX25_OP_ERASE_4K] = "sector erase",
	[MX25_OP_ERASE_32K] = "32 KiB erase",
	[MX25_OP_ERASE_64K] = "block erase",
	[MX25_OP_ERASE_CHIP] = "chip erase",
	[MX25_OP_WRITE_STATUS] = "status write",
	[MX25_OP_WRITE_SECURITY] = "security write",
	[MX25_OP_LOCK] = "lock command",
};

int mx25_sleep_until(ktime_t until, bool killable)
{
	unsigned int state = killable ? TASK_KILLABLE : TASK_UNINTERRUPTIBLE;

	do {
		if (signal_pending_state(state, current))
			return -EINTR;
		set_current_state(state);
	} while (schedule_hrtimeout(&until, HRTIMER_MODE_ABS));

	return 0;
}

/* Let time pass within a wait of about @scale_us in all. */
static int mx25_pass_time(ktime_t until, u32 scale_us, bool killable)
{
	if (hrtimer_resolution < NSEC_PER_USEC * 100 || scale_us > MX25_SPIN_LIMIT_US)
		return mx25_sleep_until(until, killable);

	while (ktime_before(ktime_get(), until)) {
		cond_resched();
		udelay(1);
	}

	return 0;
}

void mx25_pause(u32 us)
{
	mx25_pass_time(ktime_add_us(ktime_get(), us), us, false);
}

/* Sleep until a poll is due. This alone may be called without the device's lock. */
int mx25_op_sleep(const struct mx25_chip *chip, enum mx25_op kind, ktime_t until,
		    bool killable)
{
	return mx25_pass_time(until, chip->part->times[kind].typical_us, killable);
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

static int mx25_send_wren(struct mx25_chip *chip, u8 *status)
{
	int ret = mx25_command(chip, MX25_WREN);

	if (ret)
		return ret;

	return mx25_read_register(chip, MX25_RDSR, status);
}

/*
 * Seeing WEL also proves that the bus works and that the chip is idle. But some
 * controllers send WREN by themselves: they drop the driver's, or hold it back
 * and refuse to read the status meanwhile. The first write shows which it is.
 */
static int mx25_set_wel(struct mx25_chip *chip)
{
	int ret, tries = MX25_SEND_TRIES;
	u8 status = 0;

	if (chip->wel == MX25_WEL_HIDDEN)
		return mx25_command(chip, MX25_WREN);

	do {
		ret = mx25_send_wren(chip, &status);
		if (ret == -EINVAL && chip->wel == MX25_WEL_UNKNOWN)
			status = 0;
		else if (ret)
			return ret;
	} while (!(status & (MX25_SR_WEL | MX25_SR_WIP)) && --tries);

	if ((status & (MX25_SR_WEL | MX25_SR_WIP)) == MX25_SR_WEL) {
		chip->wel = MX25_WEL_SEEN;
		return 0;
	}
	if (!tries && chip->wel == MX25_WEL_UNKNOWN && mx25_answers(chip)) {
		chip->wel = MX25_WEL_HIDDEN;
		return mx25_command(chip, MX25_WREN);
	}

	dev_err_ratelimited(chip->dev,
			    "the chip did not take WREN (status %02Xh): check its power and wiring\n",
			    status);
	mx25_mark_lost(chip);
	return -EIO;
}

/*
 * Get ready to send an operation. A command that the controller reports as failed
 * may still have arrived, so from here on the operation is taken to be running.
 */
int mx25_write_enable(struct mx25_chip *chip, enum mx25_op kind)
{
	mx25_op_assume_running(chip, kind);
	if (kind == MX25_OP_WRITE_SECURITY && mx25_has(chip, MX25_SECURITY_WITHOUT_WREN))
		return 0;

	return mx25_set_wel(chip);
}

/* The bytes that the operation programs; anything else counts as a whole page. */
static u32 mx25_op_bytes(const struct mx25_busy *busy)
{
	return busy->op == MX25_OP_PROGRAM ? busy->range.end - busy->range.start : MX25_PAGE_SIZE;
}

/* A program's time is not quite in proportion to its length, so each size has its own. */
static u32 *mx25_first_poll_slot(struct mx25_chip *chip)
{
	u32 bytes = mx25_op_bytes(&chip->busy);

	return &chip->first_poll_us[bytes < MX25_PAGE_SIZE ? MX25_OPS + ilog2(bytes) :
							     chip->busy.op];
}

/* Until there is experience, be in time for a chip twice as fast as typical. */
static u32 mx25_first_poll_us(struct mx25_chip *chip)
{
	return *mx25_first_poll_slot(chip) ?: chip->part->times[chip->busy.op].typical_us / 16 * 7;
}

/*
 * Aim the next first poll a little before the time at which this operation was
 * last seen busy. One slow operation must not make the following ones late, so
 * the aim moves later only by steps.
 */
static void mx25_adjust_first_poll(struct mx25_chip *chip)
{
	u32 aim_us = mx25_first_poll_us(chip);
	u32 seen_us;

	if (chip->busy.abandoned)
		return;

	seen_us = div_s64(chip->busy.seen_busy_ns * MX25_PAGE_SIZE,
			  NSEC_PER_USEC * mx25_op_bytes(&chip->busy));
	aim_us = seen_us ? min(seen_us - seen_us / 8, aim_us + aim_us / 4 + 1) :
			   aim_us - aim_us / 4;
	*mx25_first_poll_slot(chip) = aim_us;
}

/* The command has gone out. @range is what it changes in the array or the OTP. */
void mx25_op_sent(struct mx25_chip *chip, enum mx25_op kind, struct mx25_range range)
{
	struct mx25_busy *busy = &chip->busy;
	u64 first_us;

	mx25_op_assume_running(chip, kind);
	busy->range = range;
	busy->abandoned = false;

	first_us = (u64)mx25_first_poll_us(chip) * mx25_op_bytes(busy) / MX25_PAGE_SIZE;
	busy->next_poll = ktime_add_us(busy->started, first_us);
}

/* Send @op with @data. @range is what it changes in the array or the OTP. */
int mx25_op_start(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		    struct mx25_range range, const u8 *data)
{
	int ret;

	ret = mx25_write_enable(chip, kind);
	if (ret)
		return ret;

	if (data)
		memcpy(chip->bounce, data, op->data.nbytes);
	ret = mx25_exec(chip, op);
	if (ret)
		return ret;

	mx25_op_sent(chip, kind, range);
	return 0;
}

static u8 mx25_fail_flag(enum mx25_op kind)
{
	if (kind == MX25_OP_PROGRAM)
		return MX25_SCUR_P_FAIL;

	return kind <= MX25_OP_ERASE_CHIP ? MX25_SCUR_E_FAIL : 0;
}

/*
 * WIP is clear. Note how the operation ended, and undo one thing that it left
 * behind, if there is any; the next poll then checks the effect.
 */
static int mx25_clean_up_step(struct mx25_chip *chip, u8 status)
{
	struct mx25_busy *busy = &chip->busy;
	u8 flag = mx25_fail_flag(busy->op);
	u8 security;
	int ret;

	if (status & MX25_SR_WEL) {
		/* The datasheets trust WEL only after WIP has been seen clear. */
		if (!busy->cleanup_steps)
			return MX25_STILL_BUSY;

		busy->kept_wel = true;
		return mx25_command(chip, MX25_WRDI) ?: MX25_STILL_BUSY;
	}

	if (!flag || !mx25_has(chip, MX25_HAS_FAIL_FLAGS))
		return 0;

	/* A bus that reads 00h looks idle and tidy. After a success, the read-back notices. */
	ret = mx25_read_register(chip, MX25_RDSCUR, &security);
	if (!ret && !security && (busy->abandoned || busy->failed))
		ret = mx25_check_present(chip);
	if (ret)
		return ret;

	if (mx25_has(chip, MX25_HAS_SUSPEND) && security & (MX25_SCUR_ESB | MX25_SCUR_PSB))
		return mx25_resume_erase(chip) ?: MX25_STILL_BUSY;

	busy->failed |= security & flag;
	if (mx25_has(chip, MX25_HAS_CLSR) && security & (MX25_SCUR_P_FAIL | MX25_SCUR_E_FAIL))
		return mx25_command(chip, MX25_CLSR) ?: MX25_STILL_BUSY;

	return 0;
}

/*
 * A program or erase leaves the rest of the status register alone. If that reads
 * otherwise, the power may have failed, which also wipes the fail flags.
 */
static void mx25_watch_for_power_loss(struct mx25_chip *chip, u8 status)
{
	if (!chip->busy.abandoned && mx25_fail_flag(chip->busy.op) &&
	    (status & ~(MX25_SR_WIP | MX25_SR_WEL)) != chip->status)
		mx25_mark_lost(chip);
}

/* Register writes are judged by reading them back, not here. */
static int mx25_op_result(struct mx25_chip *chip)
{
	struct mx25_busy *busy = &chip->busy;
	bool wp_matters = mx25_individual_locks(chip) && !(chip->status & MX25_SR_QE);
	const char *outcome;

	if (busy->abandoned || !mx25_fail_flag(busy->op))
		return 0;

	if (chip->lost)
		outcome = "was interrupted: check the chip's power and wiring";
	else if (busy->failed)
		outcome = wp_matters ? "failed; a low WP# protects the whole chip" : "failed";
	else
		return busy->kept_wel ? MX25_UNCONFIRMED : 0;

	dev_err_ratelimited(chip->dev, "%s at %#x %s\n", mx25_op_names[busy->op],
			    busy->range.start, outcome);
	return -EIO;
}

/* Poll once. Returns MX25_STILL_BUSY, or the operation's result. */
int mx25_op_poll(struct mx25_chip *chip)
{
	struct mx25_busy *busy = &chip->busy;
	const struct mx25_time *time = &chip->part->times[busy->op];
	ktime_t now = ktime_get();
	s64 elapsed_ns = ktime_sub(busy->suspended ?: now, busy->started);
	bool overdue = false;
	u8 status;
	int ret;

	ret = mx25_read_register(chip, MX25_RDSR, &status);
	if (!ret)
		mx25_watch_for_power_loss(chip, status);

	if (!ret && status & MX25_SR_WIP) {
		busy->seen_busy_ns = elapsed_ns;
		busy->cleanup_steps = 0;
		mx25_end_suspension(busy);
		overdue = elapsed_ns > 2LL * time->max_us * NSEC_PER_USEC;
		ret = MX25_STILL_BUSY;
	} else if (!ret) {
		ret = mx25_clean_up_step(chip, status);
		overdue = ret == MX25_STILL_BUSY && ++busy->cleanup_steps > MX25_MAX_CLEANUP_STEPS;
	}

	if (overdue) {
		dev_err_ratelimited(chip->dev, "%s at %#x timed out (status %02Xh)\n",
				    mx25_op_names[busy->op], busy->range.start, status);
		mx25_mark_lost(chip);
		ret = -ETIMEDOUT;
	}

	if (ret < 0) {
		busy->abandoned = true;
		busy->cleanup_steps = 0;
	} else if (ret) {
		busy->next_poll = now + max_t(s64, div_s64(elapsed_ns, MX25_POLL_FRACTION),
					      MX25_MIN_POLL_NS);
		if (busy->cleanup_steps)
			busy->next_poll = now;
	} else {
		ret = mx25_op_result(chip);
		if (!ret)
			mx25_adjust_first_poll(chip);
		busy->op = MX25_OP_NONE;
	}

	return ret;
}

/* Wait for the operation under way, if any, without letting go of the chip. */
int mx25_op_wait(struct mx25_chip *chip)
{
	int ret = chip->busy.op ? MX25_STILL_BUSY : 0;

	while (ret == MX25_STILL_BUSY) {
		mx25_op_sleep(chip, chip->busy.op, chip->busy.next_poll, false);
		ret = mx25_op_poll(chip);
	}

	return ret;
}

/* Start a register write or a lock command, and wait for it. */
int mx25_op_run(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		  const u8 *data)
{
	const struct mx25_range range = { op->addr.val, op->addr.val };

	return mx25_op_start(chip, kind, op, range, data) ?: mx25_op_wait(chip);
}
