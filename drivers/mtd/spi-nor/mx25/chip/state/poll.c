// SPDX-License-Identifier: GPL-2.0
/* Waiting for the running operation, cleaning up after it, and deciding whether it succeeded. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "../chip.h"

#define MX25_MIN_POLL_NS	5000
/* The clean-up steps are a second read of WEL, and then WRDI, RESUME and CLSR, once each. */
#define MX25_MAX_CLEANUP_STEPS	4

static const char * const mx25_kind_names[MX25_OPERATION_KINDS] = {
	[MX25_PROGRAM] = "program",
	[MX25_ERASE_4K] = "sector erase",
	[MX25_ERASE_32K] = "32 KiB erase",
	[MX25_ERASE_64K] = "block erase",
	[MX25_ERASE_CHIP] = "chip erase",
	[MX25_PROGRAM_OTP] = "OTP program",
	[MX25_WRITE_STATUS] = "status write",
	[MX25_WRITE_SECURITY] = "security write",
	[MX25_LOCK_COMMAND] = "lock command",
	[MX25_FOREIGN] = "earlier operation",
};

/* The flags that an operation sets if it fails. Register writes and lock commands have none. */
static u8 mx25_fail_flags(enum mx25_operation_kind kind)
{
	switch (kind) {
	case MX25_PROGRAM:
	case MX25_PROGRAM_OTP:
		return MX25_SCUR_P_FAIL;
	case MX25_ERASE_4K ... MX25_ERASE_CHIP:
		return MX25_SCUR_E_FAIL;
	case MX25_FOREIGN:
		return MX25_SCUR_P_FAIL | MX25_SCUR_E_FAIL;
	default:
		return 0;
	}
}

/* One wrong answer must not fail an operation that went well, so the flag is read again. */
static int mx25_confirm_failure(struct mx25_chip *chip, u8 security)
{
	u8 again;
	int ret;

	ret = mx25_read_register(chip, MX25_RDSCUR, &again);
	if (ret)
		return ret;

	/* No part sets every bit, so FFh comes from a dead bus. */
	if (again != security || again == 0xff)
		return MX25_SETTINGS_LOST;

	chip->state.running.failed = true;
	return 0;
}

/* WIP and WEL are clear. If this has to send a command, the next poll checks its effect. */
static int mx25_clean_up_security(struct mx25_chip *chip, u8 status, bool *clean)
{
	struct mx25_operation *running = &chip->state.running;
	u8 security = 0;
	int ret;

	if (mx25_has(chip, MX25_HAS_FAIL_FLAGS)) {
		ret = mx25_read_register(chip, MX25_RDSCUR, &security);
		if (ret)
			return ret;
	}

	if (mx25_has(chip, MX25_HAS_SUSPEND) && security & (MX25_SCUR_ESB | MX25_SCUR_PSB))
		return mx25_resume_erase(chip);

	if (security & mx25_fail_flags(running->kind) && !running->failed && !running->abandoned) {
		ret = mx25_confirm_failure(chip, security);
		if (ret)
			return ret;
	}

	if (mx25_has(chip, MX25_HAS_CLSR) && security & (MX25_SCUR_P_FAIL | MX25_SCUR_E_FAIL))
		return mx25_send_command(chip, MX25_CLSR);

	*clean = true;

	/*
	 * A bus that reads 00h looks idle and clean, and would pass a page's read-back too. So
	 * does one lost RDSR, and a busy chip answers RDSCUR but not RDID.
	 */
	if (!status || (!security && (running->abandoned || running->failed)))
		return mx25_check_id(chip);

	return 0;
}

/* WIP is clear. Undo one thing that the operation has left behind, or else set @clean. */
static int mx25_clean_up_step(struct mx25_chip *chip, u8 status, bool *clean)
{
	struct mx25_operation *running = &chip->state.running;
	bool has_fail_flags = mx25_fail_flags(running->kind);

	/*
	 * Poll once more in two cases. If WEL is set: the datasheets say that WEL is valid only
	 * after WIP has been seen clear. And if no data will be read back: one wrong status
	 * must not be taken for the end of the operation.
	 */
	if (!running->cleanup_steps &&
	    (status & MX25_SR_WEL || !has_fail_flags || running->abandoned))
		return 0;

	if (status & MX25_SR_WEL) {
		running->kept_wel = true;
		return mx25_send_command(chip, MX25_WRDI);
	}

	if (has_fail_flags)
		return mx25_clean_up_security(chip, status, clean);

	*clean = true;
	return 0;
}

static int mx25_time_out(struct mx25_chip *chip, u8 status)
{
	const struct mx25_operation *running = &chip->state.running;

	dev_err_ratelimited(chip->dev, "%s at %#x timed out (status %02Xh)\n",
			    mx25_kind_names[running->kind], running->range.start, status);

	return -ETIMEDOUT;
}

/* Set @dead if the status has read FFh, like an empty bus, for longer than a real chip's can. */
static void mx25_watch_for_dead_bus(struct mx25_chip *chip, u8 status, ktime_t now, bool *dead)
{
	struct mx25_operation *running = &chip->state.running;
	u8 security;

	if (status != 0xff)
		running->silent_since = 0;
	else if (!running->silent_since)
		running->silent_since = now;

	*dead = running->silent_since &&
		ktime_ms_delta(now, running->silent_since) >= MX25_EMPTY_BUS_MS;

	/* Under WPSEL a chip can erase with every status bit set. It then still answers RDSCUR. */
	if (*dead && mx25_has(chip, MX25_HAS_SECURITY_REG))
		*dead = mx25_read_register(chip, MX25_RDSCUR, &security) || security == 0xff;
}

static s64 mx25_poll_interval_ns(const struct mx25_operation *running, s64 elapsed_ns)
{
	if (elapsed_ns < running->typical_ns / 2)
		return min(running->typical_ns / MX25_EARLY_POLL_FRACTION,
			   running->typical_ns / 2 - elapsed_ns);

	return div_s64(elapsed_ns, MX25_LATE_POLL_FRACTION);
}

/*
 * The chip has been seen busy after @elapsed_ns, so a late poll adds nothing to the figure.
 * Suspending an erase slows it down, which is no sign of wear.
 */
static void mx25_note_erase_time(struct mx25_chip *chip, s64 elapsed_ns)
{
	const struct mx25_operation *running = &chip->state.running;
	u32 max_us = mx25_time_of(chip, running->kind)->max_us;
	u64 us = div_u64(elapsed_ns, NSEC_PER_USEC);

	if (mx25_fail_flags(running->kind) != MX25_SCUR_E_FAIL || running->abandoned ||
	    running->interrupted || running->next_suspend ||
	    us * chip->state.slowest_erase.max_us < (u64)chip->state.slowest_erase.us * max_us)
		return;

	chip->state.slowest_erase.offset = running->range.start;
	chip->state.slowest_erase.us = us;
	chip->state.slowest_erase.max_us = max_us;
}

/* WIP is set. */
static int mx25_schedule_poll(struct mx25_chip *chip, u8 status, ktime_t now)
{
	struct mx25_operation *running = &chip->state.running;
	s64 slow_ns = 2LL * mx25_time_of(chip, running->kind)->max_us * NSEC_PER_USEC;
	s64 elapsed_ns = ktime_sub(running->suspended ?: now, running->started);

	running->cleanup_steps = 0;
	mx25_note_resumed(chip);
	mx25_note_erase_time(chip, elapsed_ns);

	if (elapsed_ns > slow_ns && !running->silent_since && !running->slow) {
		dev_warn_ratelimited(chip->dev, "%s at %#x is taking over twice the datasheet's maximum: the chip may be worn\n",
				     mx25_kind_names[running->kind], running->range.start);
		chip->state.slow_operations++;
		running->slow = true;
	}
	if (elapsed_ns > max(slow_ns, (s64)MX25_MIN_TIMEOUT_MS * NSEC_PER_MSEC))
		return mx25_time_out(chip, status);

	running->next_poll = now + max_t(s64, mx25_poll_interval_ns(running, elapsed_ns),
					 MX25_MIN_POLL_NS);
	return 0;
}

/* Set @ended if there is nothing more to wait for. */
static int mx25_read_progress(struct mx25_chip *chip, bool *ended)
{
	struct mx25_operation *running = &chip->state.running;
	ktime_t now = ktime_get();
	bool dead;
	u8 status;
	int ret;

	ret = mx25_read_register(chip, MX25_RDSR, &status);
	if (ret)
		return ret;

	/*
	 * A program or erase leaves the rest of the status register alone. If that has
	 * changed, the power may have failed, which also clears the fail flags.
	 */
	if (!running->abandoned && mx25_fail_flags(running->kind) &&
	    (status & ~(MX25_SR_WIP | MX25_SR_WEL)) != chip->state.regs.status)
		running->interrupted = true;

	mx25_watch_for_dead_bus(chip, status, now, &dead);
	if (dead) {
		/* The chip may only be asleep, so a later caller goes on to reinitialise it. */
		running->interrupted = true;
		*ended = running->abandoned;
		return running->abandoned ? 0 : mx25_time_out(chip, status);
	}

	if (status & MX25_SR_WIP)
		return mx25_schedule_poll(chip, status, now);

	running->next_poll = now;
	ret = mx25_clean_up_step(chip, status, ended);
	if (!ret && !*ended && ++running->cleanup_steps > MX25_MAX_CLEANUP_STEPS)
		return mx25_time_out(chip, status);

	return ret;
}

/* A brown-out sets every individual lock, which would explain a failure at an unlocked @addr. */
int mx25_check_still_unlocked(struct mx25_chip *chip, u32 addr)
{
	bool locked;
	int ret;

	if (!mx25_has_individual_locks(chip))
		return 0;

	ret = mx25_read_lock_bit(chip, addr, &locked);
	if (ret)
		return ret;

	return locked ? MX25_SETTINGS_LOST : 0;
}

/* Only programs and erases can fail here. Other operations are checked by a register read-back. */
static int mx25_judge_operation(struct mx25_chip *chip)
{
	bool wp_matters = mx25_has_individual_locks(chip) &&
			  !(chip->state.regs.status & MX25_SR_QE);
	const struct mx25_operation *running = &chip->state.running;
	int ret;

	if (running->interrupted) {
		dev_err_ratelimited(chip->dev, "%s at %#x was interrupted: check the chip's power and wiring\n",
				    mx25_kind_names[running->kind], running->range.start);
		return MX25_SETTINGS_LOST;
	}

	if (!running->failed)
		return 0;

	if (mx25_is_program_or_erase(running->kind)) {
		ret = mx25_check_still_unlocked(chip, running->range.start);
		if (ret)
			return ret;
	}

	dev_err_ratelimited(chip->dev, "%s at %#x failed%s\n", mx25_kind_names[running->kind],
			    running->range.start,
			    wp_matters ? "; a low WP# protects the whole chip" : "");
	return -EIO;
}

/**
 * mx25_poll() - poll the running operation once
 * @chip: the chip
 * @progress: is set to how far the operation has got
 *
 * If polling itself fails, the operation stays recorded, and the next caller waits for it.
 *
 * Context: The device's mutex is held.
 * Return: 0, -EIO if the chip has flagged a failure, or another errno.
 */
int mx25_poll(struct mx25_chip *chip, enum mx25_progress *progress)
{
	struct mx25_operation *running = &chip->state.running;
	bool ended = false;
	int ret;

	*progress = MX25_RUNNING;
	ret = mx25_read_progress(chip, &ended);
	if (ret) {
		running->abandoned = true;
		running->cleanup_steps = 0;
		return ret;
	}
	if (!ended)
		return 0;

	*progress = running->kept_wel ? MX25_UNCONFIRMED : MX25_ENDED;
	ret = mx25_judge_operation(chip);
	running->kind = MX25_IDLE;

	return ret;
}

/**
 * mx25_wait_for_end() - wait for the running operation, if any, and keep the mutex meanwhile
 * @chip: the chip
 * @progress: is set to how the operation has ended
 *
 * Context: The device's mutex is held.
 * Return: as mx25_poll().
 */
int mx25_wait_for_end(struct mx25_chip *chip, enum mx25_progress *progress)
{
	const struct mx25_operation *running = &chip->state.running;
	int ret = 0;

	*progress = MX25_ENDED;
	while (!ret && mx25_is_busy(chip)) {
		mx25_wait_until(running->next_poll, mx25_time_of(chip, running->kind)->typical_us);
		ret = mx25_poll(chip, progress);
	}

	return ret;
}

/* Like mx25_wait_for_end(), for callers that would not send a missed command again. */
int mx25_wait_till_ready(struct mx25_chip *chip)
{
	enum mx25_progress progress;

	return mx25_wait_for_end(chip, &progress);
}

/**
 * mx25_run_operation() - send a register write or a lock command, and wait for it
 * @chip: the chip
 * @kind: the kind of operation
 * @op: its command
 *
 * The caller has to read back whether it took effect.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_run_operation(struct mx25_chip *chip, enum mx25_operation_kind kind,
		       const struct spi_mem_op *op)
{
	int ret;

	ret = mx25_start_operation(chip, kind, op,
				   (struct mx25_range) { op->addr.val, op->addr.val });
	if (ret)
		return ret;

	return mx25_wait_till_ready(chip);
}
